#include "converters/curves/transition_curves.hpp"

#include <algorithm>
#include <array>
#include "converters/curves/fitted_curve.hpp"
#include "converters/placements/axes.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/reading.hpp"
#include "kernel/tolerances/sweeps.hpp"

namespace ifckernel::converters {
namespace {

using kernel::Spiral;

/// One side of a spiral, as far as it may be followed.
kernel::DirectrixPiece side_of(const Spiral& spiral, double sense) {
  constexpr double kMostTurns = 10 * tolerance::kEndlessCurveTurns;
  const auto greatest_curvature = [&](double reach) {
    double sum = 0;
    for (std::size_t degree = spiral.polynomial.size(); degree-- > 0;)
      sum = sum * reach + std::abs(spiral.polynomial[degree]);
    return sum;
  };
  constexpr double kShrink = 0.9;
  double reach = tolerance::kEndlessLine;
  while (greatest_curvature(reach) * reach > kMostTurns * kTwoPi && reach > tolerance::kPoint) reach *= kShrink;
  return spiral_piece(spiral, 0, sense * reach);
}

Course read_spiral_course(const Reader& reader, Entity curve) {
  if (curve[Attr::SineTerm] || curve[Attr::CosineTerm])
    fail_unsupported(curve, "a curve outside an IfcCurveSegment, whose length decides its shape");
  const Spiral spiral = read_spiral(reader, curve, 0);
  const double pace = curve.is(Type::IfcClothoid) ? reader.length(curve[Attr::ClothoidConstant]) * std::sqrt(kPi)
                                                  : reader.units().length;
  return [pace, ahead = side_of(spiral, 1), behind = side_of(spiral, -1)](double parameter) {
    const double length = parameter * pace;
    if (std::abs(length) > ahead.to)
      throw kernel::Fault(codes::kDegenerateGeometry, 0, "A spiral winds round too often.");
    return length < 0 ? -behind.at(-length).position : ahead.at(length).position;
  };
}

}  // namespace

bool is_spiral(Entity curve) { return curve.is(Type::IfcSpiral) || curve.is(Type::IfcClothoid); }

bool is_polynomial(Entity curve) {
  return curve.is(Type::IfcPolynomialCurve) || curve.is(Type::IfcSeriesParameterCurve);
}

// The spirals' terms are lengths A; that of degree n adds sign(A) s^n / |A|^(n + 1) to the curvature.
Spiral read_spiral(const Reader& reader, Entity curve, double length) {
  const auto coefficient = [&](Attr term, std::size_t degree) {
    const double a = reader.length_or(curve[term], 0);
    return a == 0 ? 0 : std::copysign(std::pow(std::abs(a), -static_cast<double>(degree + 1)), a);
  };
  constexpr std::array kTerms{Attr::ConstantTerm, Attr::LinearTerm,  Attr::QuadraticTerm, Attr::CubicTerm,
                              Attr::QuarticTerm,  Attr::QuinticTerm, Attr::SexticTerm,    Attr::SepticTerm};
  Spiral spiral{
      {}, coefficient(Attr::SineTerm, 0), coefficient(Attr::CosineTerm, 0), length == 0 ? 1 : std::abs(length)};
  for (std::size_t degree = 0; degree < kTerms.size(); ++degree)
    spiral.polynomial[degree] = coefficient(kTerms[degree], degree);
  spiral.polynomial[1] += coefficient(Attr::ClothoidConstant, 1);
  spiral.polynomial[3] += coefficient(Attr::QubicTerm, 3);
  return spiral;
}

std::vector<Vec3> read_coefficients(const Reader& reader, Entity curve) {
  std::vector<Vec3> coefficients;
  for (const auto& [attribute, axis] :
       {std::pair{Attr::CoefficientsX, &Vec3::x}, {Attr::CoefficientsY, &Vec3::y}, {Attr::CoefficientsZ, &Vec3::z}}) {
    const std::vector<double> values = curve[attribute] ? curve[attribute].numbers() : std::vector<double>();
    kernel::enforce_limit("spline_degree", reader.limits().spline_degree, static_cast<double>(values.size()) - 1,
                          curve.id());
    coefficients.resize(std::max(coefficients.size(), values.size()));
    for (std::size_t i = 0; i < values.size(); ++i) coefficients[i].*axis = values[i] * reader.units().length;
  }
  return coefficients;
}

// Horner's scheme, with the derivative.
kernel::CurvePoint on_polynomial(const std::vector<Vec3>& coefficients, double t) {
  kernel::CurvePoint point;
  for (std::size_t i = coefficients.size(); i-- > 0;) {
    point.derivative = point.derivative * t + point.position;
    point.position = point.position * t + coefficients[i];
  }
  return point;
}

ParametricCurve read_transition_curve(Reader& reader, Entity curve) {
  const Course own = is_spiral(curve) ? read_spiral_course(reader, curve)
                                      : [coefficients = read_coefficients(reader, curve)](double t) {
                                          return on_polynomial(coefficients, t).position;
                                        };
  return endless_curve(
      [own, position = read_optional_axes(reader, curve[Attr::Position])](double t) { return position.point(own(t)); });
}

}  // namespace ifckernel::converters
