#include "platform/encoding.hpp"

#include <iconv.h>

#include <array>
#include <cstdint>

namespace ifckernel::platform {

char32_t from_iso_8859(int part, unsigned char byte) {
  if (part == 1) return byte;
  iconv_t converter = iconv_open("UTF-16BE", ("ISO-8859-" + std::to_string(part)).c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return kReplacementCharacter;
  std::array<unsigned char, 2> unit{kReplacementCharacter >> 8U, kReplacementCharacter & 0xFFU};
  char* in = reinterpret_cast<char*>(&byte);
  char* out = reinterpret_cast<char*>(unit.data());
  std::size_t in_size = 1;
  std::size_t out_size = unit.size();
  iconv(converter, &in, &in_size, &out, &out_size);
  iconv_close(converter);
  return static_cast<char32_t>(unit[0] << 8U | unit[1]);
}

}  // namespace ifckernel::platform
