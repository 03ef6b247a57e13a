#pragma once

#include <bit>
#include <charconv>
#include <cstdint>
#include <cstring>

// Decimal digits, eight at a time in one register, on any processor. A STEP file is mostly numbers, and std::to_chars
// was the largest item in the profile of writing one.

namespace ifckernel::exporters::step {

static_assert(std::endian::native == std::endian::little);

inline constexpr std::uint64_t kEightDigits = 100'000'000;

/// The functions here may overwrite so many bytes, however few they keep.
inline constexpr std::size_t kRoomForNumber = 48;

/// The values of the digits of a number below kEightDigits, one in each byte, the leading one first in memory.
constexpr std::uint64_t digit_values(std::uint64_t number) {
  // Each step splits all groups at once. The products are quotients by 100 and by 10, which are exact in their ranges.
  const std::uint64_t fours = number / 10'000 | (number % 10'000) << 32U;
  const std::uint64_t hundreds = (fours * 10'486 >> 20U) & 0x0000'007F'0000'007F;
  const std::uint64_t twos = hundreds | (fours - 100 * hundreds) << 16U;
  const std::uint64_t tens = (twos * 103 >> 10U) & 0x000F'000F'000F'000F;
  return tens | (twos - 10 * tens) << 8U;
}

inline void write_digits(char* to, std::uint64_t values) {
  const std::uint64_t characters = values + 0x3030'3030'3030'3030;
  std::memcpy(to, &characters, sizeof characters);
}

/// Returns the end.
inline char* write_integer(char* to, std::uint64_t number) {
  if (number >= kEightDigits) return std::to_chars(to, to + kRoomForNumber, number).ptr;
  const std::uint64_t values = digit_values(number);
  const int zeros = number == 0 ? 7 : std::countr_zero(values) / 8;
  write_digits(to, values >> (8 * zeros));
  return to + 8 - zeros;
}

/// Writes the sixteen decimals of `number` / 10^16, without the zeros at their end. Returns the end.
inline char* write_decimals(char* to, std::uint64_t number) {
  const std::uint64_t first = digit_values(number / kEightDigits);
  const std::uint64_t second = digit_values(number % kEightDigits);
  write_digits(to, first);
  write_digits(to + 8, second);
  return second != 0 ? to + 16 - std::countl_zero(second) / 8 : to + 8 - std::countl_zero(first) / 8;
}

}  // namespace ifckernel::exporters::step
