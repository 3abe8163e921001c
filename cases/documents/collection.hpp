#pragma once

#include <filesystem>
#include <unordered_map>

#include "cases/documents/omission.hpp"
#include "cases/io/json.hpp"
#include "oracle/query/query.hpp"

namespace plumbline {

/// A collection gathers the cases that documents give, each once, and all that they could not give.
class Collection {
 public:
  /// These are query lines. The id of each is its op and a hash of the query, so no edit elsewhere changes
  /// it.
  std::string lines;
  long cases = 0;
  long repeats = 0;
  long files = 0;
  long left_out = 0;
  long stand_ins = 0;
  /// This says why the first file that could not be read to its end could not; it is empty if all could.
  std::string unread;

  /// What is added between these two comes from that file. The second returns its omissions in the order of
  /// their lines, each as "FILE:LINE: left out: CAUSE" or "FILE:LINE: stood in for: CAUSE".
  void begin_file(std::string name);
  [[nodiscard]] std::vector<std::string> end_file();

  /// A repeat that is kept gets a number after its id.
  enum class Repeat { merged, kept };

  /// A query that the oracle refuses is left out, with the refusal as its cause. Returns false then.
  bool add(const Query& query, long line, Repeat repeat = Repeat::merged);
  void note(Omission omission) { omissions_.push_back(std::move(omission)); }
  void note(const std::vector<Omission>& omissions) {
    omissions_.insert(omissions_.end(), omissions.begin(), omissions.end());
  }

 private:
  std::string file_;
  std::vector<Omission> omissions_;
  /// This counts the cases with each hash.
  std::unordered_map<std::string, int> ids_;
};

/// Says whether every line of a file is as a collection wrote it, so that writing over it loses nothing.
[[nodiscard]] bool holds_imported_cases(const std::filesystem::path& path);

}  // namespace plumbline
