// libdivsufsort with 32-bit positions.
#include <divsufsort.h>

#include <memory>

#include "protocol.hpp"

int main() {
  return protocol::serve_sorter([](const std::string& text) {
    if (text.size() > INT32_MAX) throw protocol::Unsupported("the text has 2 GiB or more");
    std::unique_ptr<saidx_t[]> suffixes(new saidx_t[text.size()]);
    if (divsufsort(reinterpret_cast<const sauchar_t*>(text.data()), suffixes.get(), text.size()) != 0) {
      throw std::runtime_error("divsufsort failed");
    }
    return suffixes;
  });
}
