#pragma once

#include "oracle/number/real.hpp"

/// Each of these returns its number unchanged, and knows what an engine may lose in reading or storing it.
namespace plumbline {

/// Reads a number of CSS or SVG text, which a printer may have rounded.
[[nodiscard]] Real written(const Decimal& number);

/// Returns a length that has been through layout, which works in steps of 1/64 or 1/60 of a pixel.
[[nodiscard]] Real laid_out(const Real& length);
/// Returns a length in viewport units, which an engine may cut off at such a step, and so lose the whole of
/// one.
[[nodiscard]] Real truncated(const Real& length);
/// Reads a size or an offset of the query. Every engine's layout holds a multiple of a quarter pixel exactly.
[[nodiscard]] Real laid_out(const Decimal& length);

/// Returns the size of a box as it is painted. An engine may snap its edges to whole pixels before it
/// transforms it.
[[nodiscard]] Real painted(const Real& size, double device_scale);

/// Layout keeps lengths in 32-bit fixed point, so any engine may clamp one that is over 2²⁴ px.
[[nodiscard]] Real in_layout_range(const Real& length);

}  // namespace plumbline
