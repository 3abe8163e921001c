#include "harness/cli/commands.hpp"
namespace plumbline::cli {
int generate(const Arguments&){return 2;} int render(const Arguments&){return 2;} int report(const Arguments&){return 2;}
int export_tests(const Arguments&){return 2;} int self_check(const Arguments&){return 2;} int submit(const Arguments&){return 2;}
}
