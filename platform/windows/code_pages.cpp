#include "platform/encoding.hpp"

#include "platform/windows/system.hpp"

namespace ifckernel::platform {

char32_t from_iso_8859(int part, unsigned char byte) {
  if (part == 1) return byte;
  constexpr int kCodePageOfPartZero = 28590;
  const auto narrow = static_cast<char>(byte);
  wchar_t wide = 0;
  const int count = MultiByteToWideChar(kCodePageOfPartZero + part, MB_ERR_INVALID_CHARS, &narrow, 1, &wide, 1);
  // Windows gives the bytes that mean nothing characters for private use.
  const bool is_private = wide >= 0xE000 && wide <= 0xF8FF;
  return count == 1 && !is_private ? wide : kReplacementCharacter;
}

}  // namespace ifckernel::platform
