#include "harness/shrink/standalone.hpp"
namespace plumbline {
std::string standalone_page(const Json&, const Standard&) { return {}; }
std::string bug_report(const Json&, const Json&) { return {}; }
}
