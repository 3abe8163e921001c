#pragma once

namespace plumbline {

enum class Verdict { pass, contested, fail, skip, error };

}  // namespace plumbline
