// sdsl's sequences with rank and select. The argument names one.
#include <sdsl/wavelet_trees.hpp>

#include "structure.hpp"

// `Width` is that of the symbols that the tree is constructed from; 0 is any.
template <class Tree, uint8_t Width = 0>
struct Sequence {
  Tree tree;

  explicit Sequence(const std::vector<uint32_t>& symbols) {
    sdsl::int_vector<Width> packed(symbols.size());
    std::copy(symbols.begin(), symbols.end(), packed.begin());
    if constexpr (Width == 0) sdsl::util::bit_compress(packed);
    sdsl::construct_im(tree, packed);
  }

  uint64_t bytes() const { return sdsl::size_in_bytes(tree); }

  void answer(const protocol::Request& request) const {
    using protocol::answer_queries;
    if (request.task == "get") {
      answer_queries<uint32_t>(request, [&](const uint32_t* i) { return tree[*i]; });
    } else if (request.task == "rank") {
      answer_queries<uint32_t, 2>(request, [&](const uint32_t* pair) { return tree.rank(pair[1], pair[0]); });
    } else if (request.task == "select") {
      answer_queries<uint32_t, 2>(request, [&](const uint32_t* pair) { return tree.select(pair[1] + 1, pair[0]); });
    } else {
      throw protocol::Unsupported("no such task");
    }
  }
};

int main(int count, char** arguments) {
  using protocol::serve_structure;
  const std::string name = count > 1 ? arguments[1] : "";
  const auto read = protocol::read_array<uint32_t>;
  if (name == "wm_int") return serve_structure<Sequence<sdsl::wm_int<>>>(read);
  if (name == "wt_huff") return serve_structure<Sequence<sdsl::wt_huff<>, 8>>(read);
  if (name == "wt_gmr") return serve_structure<Sequence<sdsl::wt_gmr<>>>(read);
  if (name == "wt_ap") return serve_structure<Sequence<sdsl::wt_ap<>>>(read);
  return protocol::unknown_structure(name);
}
