// sdsl's bitvectors. The argument names one.
#include <sdsl/bit_vectors.hpp>

#include "structure.hpp"

// Stands for the select of a layout that has none.
using NoSelect = sdsl::select_support_scan<>;

template <class Vector, class Rank = typename Vector::rank_1_type, class Select = typename Vector::select_1_type>
struct Bits {
  Vector bits;
  Rank rank;
  Select select;

  explicit Bits(const sdsl::bit_vector& plain) : bits(plain), rank(&bits), select(&bits) {}

  uint64_t bytes() const { return sdsl::size_in_bytes(bits) + sdsl::size_in_bytes(rank) + sdsl::size_in_bytes(select); }

  void answer(const protocol::Request& request) const {
    if (request.task == "rank1") {
      protocol::answer_queries<uint32_t>(request, [&](const uint32_t* i) { return rank.rank(*i); });
    } else if (request.task == "select1" && !std::is_same_v<Select, NoSelect>) {
      protocol::answer_queries<uint32_t>(request, [&](const uint32_t* k) { return select.select(*k + 1); });
    } else {
      throw protocol::Unsupported("no such task");
    }
  }
};

sdsl::bit_vector read_bits(const std::string& path) {
  const std::string bytes = protocol::read_file(path);
  sdsl::bit_vector bits(8 * bytes.size());
  std::memcpy(bits.data(), bytes.data(), bytes.size());
  return bits;
}

int main(int count, char** arguments) {
  using namespace sdsl;
  using protocol::serve_structure;
  const std::string name = count > 1 ? arguments[1] : "";
  if (name == "rank_support_v + select_support_mcl") {
    return serve_structure<Bits<bit_vector, rank_support_v<>, select_support_mcl<>>>(read_bits);
  }
  if (name == "rank_support_v5") return serve_structure<Bits<bit_vector, rank_support_v5<>, NoSelect>>(read_bits);
  if (name == "sd_vector") return serve_structure<Bits<sd_vector<>>>(read_bits);
  if (name == "rrr_vector<63>") return serve_structure<Bits<rrr_vector<63>>>(read_bits);
  return protocol::unknown_structure(name);
}
