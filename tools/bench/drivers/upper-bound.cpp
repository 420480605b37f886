// Predecessor search by std::upper_bound in an array of 64-bit keys.
#include <algorithm>

#include "structure.hpp"

struct SortedArray {
  std::vector<int64_t> keys;

  explicit SortedArray(const std::vector<double>& sorted) : keys(sorted.begin(), sorted.end()) {}

  uint64_t bytes() const { return keys.size() * sizeof(int64_t); }

  void answer(const protocol::Request& request) const {
    if (request.task != "predecessor") throw protocol::Unsupported("no such task");
    protocol::answer_queries<double>(request, [&](const double* x) {
      return std::upper_bound(keys.begin(), keys.end(), int64_t(*x)) - keys.begin() - 1;
    });
  }
};

int main() { return protocol::serve_structure<SortedArray>(protocol::read_array<double>); }
