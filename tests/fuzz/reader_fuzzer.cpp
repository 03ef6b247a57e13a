// Any bytes are either refused with an Error, or open as a model all of whose values can be asked for.

#include <cmath>
#include <cstdlib>
#include <nlohmann/json.hpp>

#include "ifckernel/model.hpp"
#include "schema/file.hpp"
#include "schema/schema.hpp"

namespace ifckernel::schema {
namespace {

void read_value(const Value& value) {
  if (!value) return;
  if (value.is_list()) {
    for (const Value& element : value) read_value(element);
  } else if (value.is_reference()) {
    (void)value.entity().type_name();
  } else if (const std::string text = value.text(); !text.empty()) {
    (void)nlohmann::json(text).dump();  // It throws on anything but UTF-8.
  } else if (value.attribute() == Attr::Pixel || value.attribute() == Attr::RasterCode) {
    (void)value.bytes();
  } else if (!value.is("T") && !value.is("F") && !std::isfinite(value.number())) {
    std::abort();
  }
}

void read_all(const File& file) {
  constexpr EntityId kIdsTried = 400;
  for (EntityId id = 0; id < kIdsTried; ++id) {
    const Entity entity = file.find(id);
    if (!entity) continue;
    for (const Attr attribute : attributes(file.version(), entity.type())) {
      try {
        read_value(entity[attribute]);
      } catch (const ReadError&) {
        if (entity.line() == 0) std::abort();
      }
    }
  }
}

}  // namespace
}  // namespace ifckernel::schema

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace ifckernel;
  const std::string content(data, data + size);
  try {
    const Model model = Model::from_memory(content, {.threads = 1});
    (void)model.elements();
    schema::read_all(schema::File(schema::Source::from_memory(content, {}), {}, 1));
  } catch (const Error& refusal) {
    if (refusal.code().empty()) std::abort();
  }
  return 0;
}
