#include "cli/job_result.hpp"

#include "ifckernel/diagnostic.hpp"

namespace ifckernel::cli {

// The bytes are an error's code, empty if there is none, a line feed, and then the message or the status and the data.

std::string encode_outcome(const std::function<JobResult()>& work) {
  try {
    const JobResult result = work();
    return std::string{'\n', static_cast<char>(result.status)} + result.data;
  } catch (const Error& error) {
    return error.code() + '\n' + error.what();
  } catch (const std::bad_alloc&) {
    return codes::kOutOfMemory.string() + "\nThere is not enough memory.";
  } catch (const std::exception& error) {
    return codes::kInternalError.string() + '\n' + error.what();
  }
}

JobResult decode_outcome(const std::string& bytes) {
  const std::size_t code_size = bytes.find('\n');
  if (code_size > 0) throw Error(bytes.substr(0, code_size), bytes.substr(code_size + 1));
  return {static_cast<ExitStatus>(bytes[1]), bytes.substr(2)};
}

}  // namespace ifckernel::cli
