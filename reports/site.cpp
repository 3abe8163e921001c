#include "reports/site.hpp"
namespace plumbline {
void write_site(std::span<const Tally>, const std::filesystem::path&) {}
}
