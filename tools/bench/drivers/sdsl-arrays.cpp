// The cells of sdsl's FM-index. The argument names its bitvectors and its sampling rate.
#include <sdsl/suffix_arrays.hpp>

#include "structure.hpp"

// Reading cells needs neither select nor samples of the inverse array, so they are given no space.
using Plain = sdsl::wt_huff<sdsl::bit_vector, sdsl::rank_support_v<>, sdsl::select_support_scan<1>,
                            sdsl::select_support_scan<0>>;
using Compressed = sdsl::wt_huff<sdsl::rrr_vector<63>>;

template <class Tree, uint32_t Rate>
struct Cells {
  sdsl::csa_wt<Tree, Rate, 1 << 30> csa;

  // The input is the n + 1 rows and then the n bytes, a word each. The rows go in sdsl's cache, to spare it the sorting.
  explicit Cells(const std::vector<uint32_t>& input) {
    const auto text_start = input.begin() + (input.size() + 1) / 2;
    if (std::find(text_start, input.end(), 0) != input.end()) throw protocol::Unsupported("the text holds a zero byte");
    sdsl::int_vector<> rows(text_start - input.begin(), 0, 32);
    sdsl::int_vector<8> text(rows.size(), 0);
    std::copy(input.begin(), text_start, rows.begin());
    std::copy(text_start, input.end(), text.begin());
    sdsl::cache_config in_memory(true, "@");
    sdsl::store_to_cache(text, sdsl::conf::KEY_TEXT, in_memory);
    sdsl::store_to_cache(rows, sdsl::conf::KEY_SA, in_memory);
    sdsl::construct(csa, "", in_memory, 1);
  }

  uint64_t bytes() const { return sdsl::size_in_bytes(csa); }

  // Every task lists rows, and sdsl reads consecutive ones one by one.
  void answer(const protocol::Request& request) const {
    protocol::answer_queries<uint32_t>(request, [&](const uint32_t* row) { return csa[*row]; });
  }
};

int main(int count, char** arguments) {
  using protocol::serve_structure;
  const std::string name = count > 1 ? arguments[1] : "";
  const auto read = protocol::read_array<uint32_t>;
  if (name == "csa_wt-1") return serve_structure<Cells<Plain, 1>>(read);
  if (name == "csa_wt-2") return serve_structure<Cells<Plain, 2>>(read);
  if (name == "csa_wt-4") return serve_structure<Cells<Plain, 4>>(read);
  if (name == "csa_wt-8") return serve_structure<Cells<Plain, 8>>(read);
  if (name == "csa_wt-rrr-8") return serve_structure<Cells<Compressed, 8>>(read);
  return protocol::unknown_structure(name);
}
