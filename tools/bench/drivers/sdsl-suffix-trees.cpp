// sdsl's suffix tree cst_sct3, with its default suffix and LCP arrays.
#include <sdsl/suffix_trees.hpp>

#include "structure.hpp"

struct Tree {
  using Node = sdsl::cst_sct3<>::node_type;
  sdsl::cst_sct3<> cst;

  explicit Tree(const std::string& text) {
    if (text.find('\0') != std::string::npos) throw protocol::Unsupported("the text holds a zero byte");
    sdsl::construct_im(cst, text, 1);
  }

  uint64_t bytes() const { return sdsl::size_in_bytes(cst); }

  // A node as one number. sdsl's ranges include their last row.
  uint64_t number(const Node& node) const { return 3 * cst.lb(node) + cst.rb(node) + 1; }

  // A query is the start and end of a node's rows, and an argument. The nodes are found before the clock starts.
  template <class Ask>
  void on_nodes(const protocol::Request& request, Ask ask) const {
    const auto queries = protocol::read_array<uint32_t>(request.path);
    std::vector<Node> nodes, others;
    for (size_t at = 0; at < queries.size(); at += 3) {
      nodes.push_back(cst.lca(cst.select_leaf(queries[at] + 1), cst.select_leaf(queries[at + 1])));
      others.push_back(request.task == "lca" ? cst.select_leaf(queries[at + 2] + 1) : cst.root());
    }
    size_t next = 0;
    protocol::answer_queries<uint32_t, 3>(request, [&](const uint32_t* query) {
      if (next == nodes.size()) next = 0;
      const size_t i = next++;
      return ask(nodes[i], query[2], others[i]);
    });
  }

  void answer(const protocol::Request& request) const {
    const std::string& task = request.task;
    if (task == "parent") return on_nodes(request, [&](auto& v, auto, auto&) { return number(cst.parent(v)); });
    if (task == "stringDepth") return on_nodes(request, [&](auto& v, auto, auto&) { return cst.depth(v); });
    if (task == "suffixLink") return on_nodes(request, [&](auto& v, auto, auto&) { return number(cst.sl(v)); });
    if (task == "lca") return on_nodes(request, [&](auto& v, auto, auto& w) { return number(cst.lca(v, w)); });
    if (task == "firstChild") {
      return on_nodes(request, [&](auto& v, auto, auto&) { return number(cst.select_child(v, 1)); });
    }
    if (task == "child") return on_nodes(request, [&](auto& v, auto c, auto&) { return number(cst.child(v, c)); });
    if (task == "weinerLink") return on_nodes(request, [&](auto& v, auto c, auto&) { return number(cst.wl(v, c)); });
    if (task == "position") return on_nodes(request, [&](auto& v, auto, auto&) { return cst.sn(v); });
    throw protocol::Unsupported("no such task");
  }
};

int main(int count, char** arguments) {
  const std::string name = count > 1 ? arguments[1] : "";
  return name == "cst_sct3" ? protocol::serve_structure<Tree>(protocol::read_file) : protocol::unknown_structure(name);
}
