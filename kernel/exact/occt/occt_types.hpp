#pragma once

#include <gp_Ax3.hxx>
#include <gp_Pnt.hxx>
#include <gp_Pnt2d.hxx>

#include "kernel/math/vector.hpp"

/// Between the kernel's vectors and Open CASCADE's.
namespace ifckernel::kernel::exact {

inline gp_Pnt to_pnt(const Vec3& p) { return {p.x, p.y, p.z}; }
inline gp_Pnt2d to_pnt(const Vec2& p) { return {p.x, p.y}; }
inline gp_Dir to_dir(const Vec3& v) { return {v.x, v.y, v.z}; }
inline gp_Ax3 to_axes(const Transform& t) { return {to_pnt(t.origin), to_dir(t.z_axis), to_dir(t.x_axis)}; }

inline Vec3 to_vec(const gp_XYZ& v) { return {v.X(), v.Y(), v.Z()}; }
inline Vec3 to_vec(const gp_Pnt& p) { return to_vec(p.XYZ()); }
inline Vec3 to_vec(const gp_Vec& v) { return to_vec(v.XYZ()); }
inline Vec3 to_vec(const gp_Dir& d) { return to_vec(d.XYZ()); }
inline Vec2 to_vec(const gp_Pnt2d& p) { return {p.X(), p.Y()}; }

/// The transform must be rigid.
inline gp_Trsf to_trsf(const Transform& t) {
  gp_Trsf result;
  result.SetDisplacement(gp_Ax3(), to_axes(t));
  return result;
}

}  // namespace ifckernel::kernel::exact
