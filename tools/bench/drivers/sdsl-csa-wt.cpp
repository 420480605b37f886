// sdsl's FM-index on a Huffman-shaped wavelet tree, with every 32nd suffix sampled.
#include <sdsl/suffix_arrays.hpp>

#include "protocol.hpp"

struct Index {
  sdsl::csa_wt<sdsl::wt_huff<>, 32> csa;

  void build(const std::string& path) {
    try {
      sdsl::construct(csa, path, 1);
    } catch (const std::logic_error&) {
      if (protocol::read_file(path).find('\0') == std::string::npos) throw;
      throw protocol::Unsupported("the text holds a zero byte");
    }
  }

  uint64_t bytes() const { return sdsl::size_in_bytes(csa); }
  uint64_t runs() const { return 0; }
  uint64_t count(const std::string& pattern) const { return sdsl::count(csa, pattern.begin(), pattern.end()); }
  auto locate(const std::string& pattern) const { return sdsl::locate(csa, pattern.begin(), pattern.end()); }
};

int main() {
  Index index;
  return protocol::serve_index(index);
}
