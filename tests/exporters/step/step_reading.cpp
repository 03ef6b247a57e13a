#include "tests/exporters/step/step_reading.hpp"

#include <gtest/gtest.h>

#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <STEPControl_Reader.hxx>
#include <StepBasic_Product.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepBasic_ProductDefinitionFormation.hxx>
#include <StepData_StepModel.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <fstream>
#include <sstream>

namespace ifckernel::testing {

std::string ScratchFile::text() const { return (std::ostringstream() << std::ifstream(path).rdbuf()).str(); }

StepContent through_step(const Model& model, const WriteOptions& options) {
  const ScratchFile file(".stp");
  EXPECT_TRUE(write(model, file.path, options).complete());
  Message::DefaultMessenger()->ChangePrinters().Clear();
  STEPControl_Reader reader;
  EXPECT_EQ(reader.ReadFile(file.path.c_str()), IFSelect_RetDone);
  EXPECT_TRUE(reader.WS()->ModelCheckList().IsEmpty(true)) << "The reader finds faults in the syntax.";

  StepContent content;
  content.text = file.text();
  content.roots = reader.TransferRoots();
  content.whole = reader.OneShape();
  const Handle(StepData_StepModel) instances = reader.StepModel();
  for (int i = 1; i <= instances->NbEntities(); ++i) {
    const auto definition = Handle(StepBasic_ProductDefinition)::DownCast(instances->Value(i));
    if (definition.IsNull()) continue;
    const Handle(StepBasic_Product) product = definition->Formation()->OfProduct();
    const std::string id = product->Id()->ToCString();
    content.products[id] = TransferBRep::ShapeResult(reader.WS()->TransferReader()->TransientProcess(), definition);
    content.names[id] = product->Name()->ToCString();
  }
  return content;
}

}  // namespace ifckernel::testing
