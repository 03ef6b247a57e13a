using System;
using System.Collections.Generic;
using System.Linq;
using System.Runtime.InteropServices;
using System.Threading;

namespace IfcKernel
{
    /// <summary>Where a ray first meets a surface.</summary>
    public sealed class Hit
    {
        public Element Element { get; internal set; }
        public double Distance { get; internal set; }
        public Point Point { get; internal set; }
        public Point Normal { get; internal set; }
    }

    /// <summary>Seen from the side of the plane's normal, the material is on its left.</summary>
    public sealed class Outline
    {
        public Element Element { get; internal set; }
        public IReadOnlyList<Point> Points { get; internal set; }
        public bool Closed { get; internal set; }
    }

    /// <summary>The nearest points of two elements.</summary>
    public sealed class Gap
    {
        public double Distance { get; internal set; }
        public Point From { get; internal set; }
        public Point To { get; internal set; }
    }

    /// <summary>Two elements that overlap, and a point in both.</summary>
    public sealed class Clash
    {
        public Element First { get; internal set; }
        public Element Second { get; internal set; }
        public Point Place { get; internal set; }
    }

    /// <summary>A spatial index over the meshes of a list of elements. It is safe to use from many threads.</summary>
    public sealed class ModelIndex : IDisposable
    {
        private readonly IndexHandle handle;
        private readonly ElementList elements;

        public ModelIndex(ElementList elements, CancellationToken cancellation = default(CancellationToken))
        {
            if (elements == null) throw new ArgumentNullException(nameof(elements));
            this.elements = elements;
            using (var pinned = new PinnedOptions(elements.Limits, cancellation))
                Interop.Check(Native.ifckernel_index_new(elements.Handle, ref pinned.Value, out handle));
            Diagnostics = Interop.Diagnostics();
        }

        /// <summary>Of meshing them. What has failed is missing from every answer.</summary>
        public IReadOnlyList<Diagnostic> Diagnostics { get; }

        /// <summary>Null if the ray meets nothing.</summary>
        public Hit Pick(Point origin, Point direction)
        {
            AnswersHandle answers;
            Interop.Check(Native.ifckernel_index_pick(handle, ref origin, ref direction, out answers));
            return Take(answers, (found, points) =>
                new Hit { Element = At(found.Element), Distance = found.Distance, Point = points[0], Normal = points[1] }
            ).FirstOrDefault();
        }

        /// <summary>Those that meet the box or touch it.</summary>
        public IReadOnlyList<Element> InBox(Point low, Point high)
        {
            AnswersHandle answers;
            Interop.Check(Native.ifckernel_index_in_box(handle, ref low, ref high, out answers));
            return Take(answers, (found, points) => At(found.Element));
        }

        public IReadOnlyList<Outline> Section(Point origin, Point normal)
        {
            AnswersHandle answers;
            Interop.Check(Native.ifckernel_index_section(handle, ref origin, ref normal, out answers));
            return Take(answers, (found, points) =>
                new Outline { Element = At(found.Element), Points = points, Closed = found.Closed != 0 });
        }

        /// <summary>Null if either has no geometry.</summary>
        public Gap Distance(Element first, Element second)
        {
            if (first?.List != elements || second?.List != elements)
                throw new ArgumentException("Both elements must be of the list that the index was made of.");
            AnswersHandle answers;
            Interop.Check(Native.ifckernel_index_distance(handle, first.Place, second.Place, out answers));
            return Take(answers, (found, points) =>
                new Gap { Distance = found.Distance, From = points[0], To = points[1] }).FirstOrDefault();
        }

        /// <summary>Between those that two filters select; null selects all. A thinner overlap is touching.</summary>
        public IReadOnlyList<Clash> Clashes(
            Options first = null, Options second = null, double tolerance = 0.001,
            CancellationToken cancellation = default(CancellationToken))
        {
            AnswersHandle answers;
            using (var own = new PinnedOptions(first, cancellation))
            using (var other = new PinnedOptions(second, CancellationToken.None))
                Interop.Check(Native.ifckernel_index_clashes(handle, ref own.Value, ref other.Value, tolerance, out answers));
            return Take(answers, (found, points) =>
                new Clash { First = At(found.Element), Second = At(found.Other), Place = points[0] });
        }

        public void Dispose() => handle.Dispose();

        private Element At(UIntPtr place) => elements[(int)place];

        private static T[] Take<T>(AnswersHandle answers, Func<Native.Answer, Point[], T> convert)
        {
            using (answers)
            {
                var all = new T[(int)Native.ifckernel_answers_count(answers)];
                for (int i = 0; i < all.Length; ++i)
                {
                    var found = new Native.Answer { Size = Interop.SizeOf<Native.Answer>() };
                    Interop.Check(Native.ifckernel_answers_at(answers, (UIntPtr)i, ref found));
                    double[] xyz = Interop.Copy<double>(Marshal.Copy, found.Points, found.PointCount, 3);
                    var points = new Point[xyz.Length / 3];
                    for (int k = 0; k < points.Length; ++k) points[k] = new Point(xyz[3 * k], xyz[3 * k + 1], xyz[3 * k + 2]);
                    all[i] = convert(found, points);
                }
                return all;
            }
        }
    }
}
