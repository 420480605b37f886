// The peer's side of the protocol in ../README.md, for drivers written in C++17.
#pragma once

#include <sys/resource.h>

#include <cstdint>
#include <cstdio>
#include <ctime>
#include <fstream>
#include <iostream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

namespace protocol {

// Thrown by a driver to decline a request. The reason must need no escaping in JSON.
struct Unsupported : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Request {
  std::string verb, task, path;
  uint64_t passes = 0;
};

inline Request parse_request(const std::string& line) {
  Request request;
  std::istringstream words(line);
  words >> request.verb;
  if (request.verb != "build") words >> request.task;
  if (request.verb == "time") words >> request.passes;
  words.ignore();
  std::getline(words, request.path);
  return request;
}

inline double cpu_seconds() {
  timespec now;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return now.tv_sec + now.tv_nsec * 1e-9;
}

// On Linux getrusage starts from the parent's peak, so /proc comes first.
inline uint64_t peak_bytes() {
  std::ifstream status("/proc/self/status");
  for (std::string line; std::getline(status, line);) {
    if (line.rfind("VmHWM:", 0) == 0) return std::stoull(line.substr(6)) * 1024;
  }
  rusage usage;
  getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
  return usage.ru_maxrss;
#else
  return uint64_t(usage.ru_maxrss) * 1024;
#endif
}

inline std::string read_file(const std::string& path) {
  std::ifstream file(path, std::ios::binary | std::ios::ate);
  if (!file) throw std::runtime_error("cannot read " + path);
  std::string bytes(file.tellg(), '\0');
  file.seekg(0).read(bytes.data(), bytes.size());
  return bytes;
}

inline std::vector<std::string> read_patterns(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  size_t count = 0, length = 0;
  (file >> count >> length).ignore();
  std::vector<std::string> patterns(count, std::string(length, '\0'));
  for (std::string& pattern : patterns) file.read(pattern.data(), length);
  if (!file) throw std::runtime_error("cannot read patterns from " + path);
  return patterns;
}

struct Checksum {
  uint32_t sum = 0;
  uint64_t values = 0;

  static uint32_t mix(uint32_t word) {
    word *= 0x9e3779b1u;
    return word ^ (word >> 15);
  }

  void add(uint64_t query, uint64_t value) {
    sum += mix(mix(query) + value);
    values++;
  }
};

// Keeps the compiler from dropping the work that made `result`.
template <class Result>
inline void keep(const Result& result) {
  asm volatile("" : : "g"(&result) : "memory");
}

inline void answer_check(const Checksum& checksum) {
  std::printf("{\"values\":%llu,\"checksum\":%u,\"peakBytes\":%llu}\n", (unsigned long long)checksum.values,
              checksum.sum, (unsigned long long)peak_bytes());
}

template <class Pass>
void answer_time(uint64_t passes, Pass pass) {
  const double start = cpu_seconds();
  for (uint64_t done = 0; done < passes; done++) pass();
  std::printf("{\"seconds\":%.9f}\n", cpu_seconds() - start);
}

template <class Answer>
int serve(Answer answer) {
  for (std::string line; std::getline(std::cin, line); std::fflush(stdout)) {
    try {
      answer(parse_request(line));
    } catch (const Unsupported& reason) {
      std::printf("{\"unsupported\":\"%s\"}\n", reason.what());
    } catch (const std::exception& error) {
      std::cerr << error.what() << '\n';
      return 1;
    }
  }
  return 0;
}

// Serves an index that has build(path), bytes(), runs() (0 if unknown), count(pattern) and locate(pattern).
template <class Index>
int serve_index(Index& index) {
  return serve([&](const Request& request) {
    if (request.verb == "build") {
      index.build(request.path);
      const double seconds = cpu_seconds();
      const unsigned long long peak = peak_bytes(), bytes = index.bytes(), runs = index.runs();
      std::printf("{\"seconds\":%.9f,\"peakBytes\":%llu,\"bytes\":%llu", seconds, peak, bytes);
      if (runs > 0) std::printf(",\"runs\":%llu", runs);
      std::printf("}\n");
      return;
    }
    const bool counting = request.task == "count";
    if (!counting && request.task != "locate") throw Unsupported("no such task");
    std::vector<std::string> patterns = read_patterns(request.path);
    if (request.verb == "check") {
      Checksum checksum;
      for (size_t query = 0; query < patterns.size(); query++) {
        if (counting) {
          checksum.add(query, index.count(patterns[query]));
        } else {
          for (uint64_t position : index.locate(patterns[query])) checksum.add(query, position);
        }
      }
      answer_check(checksum);
    } else if (counting) {
      answer_time(request.passes, [&] {
        uint64_t total = 0;
        for (std::string& pattern : patterns) total += index.count(pattern);
        keep(total);
      });
    } else {
      answer_time(request.passes, [&] {
        for (std::string& pattern : patterns) keep(index.locate(pattern));
      });
    }
  });
}

// Serves a function that returns a pointer to the suffix array of a std::string.
template <class Sort>
int serve_sorter(Sort sort) {
  return serve([&](const Request& request) {
    if (request.task != "sort") throw Unsupported("it only sorts suffixes");
    const std::string text = read_file(request.path);
    if (request.verb == "check") {
      const auto suffixes = sort(text);
      Checksum checksum;
      for (size_t row = 0; row < text.size(); row++) checksum.add(row, suffixes[row]);
      answer_check(checksum);
    } else {
      answer_time(request.passes, [&] { keep(sort(text)); });
    }
  });
}

}  // namespace protocol
