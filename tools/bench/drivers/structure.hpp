// The peer's side of the suites of structures: binary arrays in, one number out for each query.
#pragma once

#include <cstring>
#include <memory>

#include "protocol.hpp"

namespace protocol {

template <class Value>
std::vector<Value> read_array(const std::string& path) {
  const std::string bytes = read_file(path);
  std::vector<Value> values(bytes.size() / sizeof(Value));
  std::memcpy(values.data(), bytes.data(), values.size() * sizeof(Value));
  return values;
}

// Checks or times `ask`, which takes a pointer to the `Arity` values of one query.
template <class Value, size_t Arity = 1, class Ask>
void answer_queries(const Request& request, Ask ask) {
  const std::vector<Value> queries = read_array<Value>(request.path);
  std::vector<uint64_t> answers(queries.size() / Arity);
  const auto pass = [&] {
    for (size_t query = 0; query < answers.size(); query++) answers[query] = ask(&queries[query * Arity]);
    keep(answers);
  };
  if (request.verb == "time") return answer_time(request.passes, pass);
  pass();
  Checksum checksum;
  for (size_t query = 0; query < answers.size(); query++) checksum.add(query, answers[query]);
  answer_check(checksum);
}

// Serves a structure that is constructed from what `read` makes of a path, and has bytes() and answer(request).
template <class Structure, class Read>
int serve_structure(Read read) {
  std::unique_ptr<Structure> structure;
  return serve([&](const Request& request) {
    if (request.verb != "build") {
      if (!structure) throw Unsupported("nothing is built");
      return structure->answer(request);
    }
    structure.reset();
    const auto data = read(request.path);
    const double start = cpu_seconds();
    structure = std::make_unique<Structure>(data);
    const double end = cpu_seconds();
    std::printf("{\"seconds\":%.9f,\"buildSeconds\":%.9f,\"peakBytes\":%llu,\"bytes\":%llu}\n", end, end - start,
                (unsigned long long)peak_bytes(), (unsigned long long)structure->bytes());
  });
}

inline int unknown_structure(const std::string& name) {
  std::cerr << "no such structure: " << name << '\n';
  return 2;
}

}  // namespace protocol
