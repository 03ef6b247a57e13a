#pragma once

#include <NCollection_IndexedDataMap.hxx>
#include <NCollection_IndexedMap.hxx>
#include <NCollection_List.hxx>
#include <Standard_Failure.hxx>
#include <Standard_Version.hxx>
#include <TopTools_ShapeMapHasher.hxx>
#include <TopoDS_Shape.hxx>
#include <string_view>

/// All that differs between the versions of Open CASCADE, from 7.6 to 8.0.
namespace ifckernel::kernel::exact {

static_assert(OCC_VERSION_HEX >= 0x070600, "Open CASCADE 7.6 or later is needed.");

// 8.0 has given up its own names for these.
using ShapeList = NCollection_List<TopoDS_Shape>;
using IndexedShapes = NCollection_IndexedMap<TopoDS_Shape, TopTools_ShapeMapHasher>;
using ShapeAncestors = NCollection_IndexedDataMap<TopoDS_Shape, ShapeList, TopTools_ShapeMapHasher>;

#if OCC_VERSION_HEX >= 0x080000
inline std::string_view type_of(const Standard_Failure& failure) { return failure.ExceptionType(); }
inline std::string_view message_of(const Standard_Failure& failure) { return failure.what(); }
#else
inline std::string_view type_of(const Standard_Failure& failure) { return failure.DynamicType()->Name(); }
inline std::string_view message_of(const Standard_Failure& failure) { return failure.GetMessageString(); }
#endif

}  // namespace ifckernel::kernel::exact
