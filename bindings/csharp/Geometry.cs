using System;
using System.Collections.Generic;
using System.Runtime.InteropServices;

namespace IfcKernel
{
    /// <summary>A point or a vector, in metres.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct Point
    {
        public readonly double X, Y, Z;

        public Point(double x, double y, double z)
        {
            X = x;
            Y = y;
            Z = z;
        }

        public override string ToString() => FormattableString.Invariant($"({X}, {Y}, {Z})");
    }

    public sealed class Measures
    {
        private readonly Native.Measures found;

        internal Measures(Native.Measures found)
        {
            this.found = found;
            Diagnostics = Interop.Diagnostics();
        }

        public bool Closed => found.Closed != 0;
        /// <summary>Zero unless it is closed.</summary>
        public double Volume => found.Volume;
        public double Area => found.Area;
        public Point Low => found.Low;
        public Point High => found.High;
        /// <summary>Of the volume if it is closed, else of the area.</summary>
        public Point Centroid => found.Centroid;
        public IReadOnlyList<Diagnostic> Diagnostics { get; }
    }

    /// <summary>Triangles that share their vertices. It is a copy, and needs no disposing.</summary>
    public sealed class Mesh
    {
        internal Mesh(IntPtr mesh)
        {
            Diagnostics = Interop.Diagnostics();
            var found = new Native.Triangles { Size = Interop.SizeOf<Native.Triangles>() };
            Interop.Check(Native.ifckernel_mesh_triangles(mesh, ref found));
            Positions = Interop.Copy<double>(Marshal.Copy, found.Positions, found.VertexCount, 3);
            Indices = Interop.Copy<int>(Marshal.Copy, found.Indices, found.TriangleCount, 3);
            Closed = found.Closed != 0;
            Buffers = new MeshBuffers(mesh);
        }

        /// <summary>Three for each vertex.</summary>
        public double[] Positions { get; }
        /// <summary>Three for each triangle, counter-clockwise seen from outside.</summary>
        public int[] Indices { get; }
        public bool Closed { get; }
        public MeshBuffers Buffers { get; }
        /// <summary>An error among them means that a part is missing.</summary>
        public IReadOnlyList<Diagnostic> Diagnostics { get; }
    }

    /// <summary>A mesh as a GPU takes it: one index for position, normal and texture coordinates.</summary>
    public sealed class MeshBuffers
    {
        internal MeshBuffers(IntPtr mesh)
        {
            var found = new Native.Buffers { Size = Interop.SizeOf<Native.Buffers>() };
            Interop.Check(Native.ifckernel_mesh_buffers(mesh, ref found));
            Origin = found.Origin;
            Positions = Interop.Copy<float>(Marshal.Copy, found.Positions, found.VertexCount, 3);
            Normals = Interop.Copy<float>(Marshal.Copy, found.Normals, found.VertexCount, 3);
            TexCoords = Interop.Copy<float>(Marshal.Copy, found.TexCoords, found.VertexCount, 2);
            Indices = Interop.Copy<int>(Marshal.Copy, found.Indices, found.TriangleCount, 3);
            Faces = Interop.Copy<int>(Marshal.Copy, found.Faces, found.TriangleCount);
            Edges = Interop.Copy<int>(Marshal.Copy, found.Edges, found.EdgeCount, 2);
            var ranges = new DrawRange[(int)found.RangeCount];
            for (int i = 0; i < ranges.Length; ++i) ranges[i] = new DrawRange(mesh, i);
            Ranges = ranges;
        }

        /// <summary>What the positions are measured from.</summary>
        public Point Origin { get; }
        public float[] Positions { get; }
        public float[] Normals { get; }
        /// <summary>Two for each vertex, or none at all.</summary>
        public float[] TexCoords { get; }
        public int[] Indices { get; }
        /// <summary>The face behind each triangle.</summary>
        public int[] Faces { get; }
        /// <summary>Two vertices for each crease and border.</summary>
        public int[] Edges { get; }
        public IReadOnlyList<DrawRange> Ranges { get; }
    }

    /// <summary>Consecutive indices that have one look.</summary>
    public sealed class DrawRange
    {
        internal DrawRange(IntPtr mesh, int place)
        {
            var found = new Native.Range { Size = Interop.SizeOf<Native.Range>() };
            Interop.Check(Native.ifckernel_mesh_range(mesh, (UIntPtr)place, ref found));
            FirstIndex = (int)found.FirstIndex;
            IndexCount = (int)found.IndexCount;
            Material = Interop.ToText(found.Material);
            Color = new[] { found.Red, found.Green, found.Blue, found.Opacity };
            Texture = Interop.Copy<byte>(Marshal.Copy, found.Texture, found.TextureSize);
        }

        public int FirstIndex { get; }
        public int IndexCount { get; }
        /// <summary>Its name; null if the file gives no material.</summary>
        public string Material { get; }
        /// <summary>Red, green and blue in sRGB, then opacity.</summary>
        public float[] Color { get; }
        /// <summary>A PNG or JPEG file, or empty.</summary>
        public byte[] Texture { get; }
    }
}
