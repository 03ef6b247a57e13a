#include "kernel/exact/occt/attempt_log.hpp"

#include <map>
#include <string>

namespace ifckernel::kernel::exact {

void log_alerts(const Message_Report& report, std::string_view algorithm, SourceId source, const Context& context) {
  if (!context.logs(LogLevel::debug)) return;
  for (const Message_Gravity gravity : {Message_Warning, Message_Alarm, Message_Fail}) {
    std::map<std::string, int> counts;
    for (const Handle(Message_Alert) & alert : report.GetAlerts(gravity)) ++counts[alert->GetMessageKey()];
    for (const auto& [key, count] : counts) {
      context.debug(source, "Open CASCADE's {} gave {} {} of the kind {}.", algorithm, count,
                    gravity == Message_Warning ? "warnings" : "errors", key);
    }
  }
}

}  // namespace ifckernel::kernel::exact
