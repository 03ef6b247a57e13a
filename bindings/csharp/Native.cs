using System;
using System.Runtime.InteropServices;

namespace IfcKernel
{
    /// <summary>ifckernel.h, call for call. Texts go in as UTF-8 bytes, and come out as pointers.</summary>
    internal static class Native
    {
        private const string Library = "ifckernel";

        public const int Nothing = 2;
        public const int InvalidArgument = -2;
        public const int OutOfRange = -3;
        public const int Cancelled = -4;

        [StructLayout(LayoutKind.Sequential)]
        public struct Options
        {
            public UIntPtr Size;
            public IntPtr Include;
            public UIntPtr IncludeCount;
            public IntPtr Exclude;
            public UIntPtr ExcludeCount;
            public IntPtr Representation;
            public double Deflection, Angle, ElementTimeout;
            public IntPtr Stop;
            public uint Threads;
            public int Unite, Coordinates, NoOpenings, Isolated;
        }

        [StructLayout(LayoutKind.Sequential)]
        public struct Diagnostic
        {
            public UIntPtr Size;
            public IntPtr Code, Message, Element;
            public ulong Id;
            public int Severity;
        }

        [StructLayout(LayoutKind.Sequential)]
        public struct Element
        {
            public UIntPtr Size;
            public ulong Id;
            public IntPtr GlobalId, Type, Name;
        }

        [StructLayout(LayoutKind.Sequential)]
        public struct Triangles
        {
            public UIntPtr Size;
            public IntPtr Positions;
            public UIntPtr VertexCount;
            public IntPtr Indices;
            public UIntPtr TriangleCount;
            public int Closed;
        }

        [StructLayout(LayoutKind.Sequential)]
        public struct Buffers
        {
            public UIntPtr Size;
            public Point Origin;
            public IntPtr Positions, Normals, TexCoords;
            public UIntPtr VertexCount;
            public IntPtr Indices, Faces;
            public UIntPtr TriangleCount;
            public IntPtr Edges;
            public UIntPtr EdgeCount, RangeCount;
        }

        [StructLayout(LayoutKind.Sequential)]
        public struct Range
        {
            public UIntPtr Size;
            public IntPtr Material, Texture;
            public UIntPtr TextureSize;
            public float Red, Green, Blue, Opacity;
            public uint FirstIndex, IndexCount;
        }

        [StructLayout(LayoutKind.Sequential)]
        public struct Measures
        {
            public UIntPtr Size;
            public double Volume, Area;
            public Point Low, High, Centroid;
            public int Closed;
        }

        [StructLayout(LayoutKind.Sequential)]
        public struct Answer
        {
            public UIntPtr Size;
            public UIntPtr Element, Other;
            public IntPtr Points;
            public UIntPtr PointCount;
            public double Distance;
            public int Closed;
        }

        [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
        public delegate int Receiver(IntPtr context, ref Element element, IntPtr mesh);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern IntPtr ifckernel_version();

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern IntPtr ifckernel_error_code();

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern IntPtr ifckernel_error_message();

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern UIntPtr ifckernel_diagnostic_count();

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern int ifckernel_diagnostic_at(UIntPtr place, ref Diagnostic diagnostic);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern int ifckernel_stop_new(out StopHandle stop);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern int ifckernel_stop_request(StopHandle stop);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern int ifckernel_model_open(byte[] path, IntPtr options, out ModelHandle model);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern int ifckernel_model_open_memory(byte[] content, UIntPtr size, IntPtr options, out ModelHandle model);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern int ifckernel_model_select(ModelHandle model, ref Options options, out ElementsHandle elements);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern int ifckernel_model_find(ModelHandle model, byte[] globalId, ref Options options, out ElementsHandle elements);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern int ifckernel_model_stream(ModelHandle model, ref Options options, Receiver receiver, IntPtr context);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern int ifckernel_model_write(ModelHandle model, byte[] path, ref Options options);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern int ifckernel_model_encode(ModelHandle model, byte[] format, ref Options options, out BytesHandle bytes);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern int ifckernel_bytes_get(BytesHandle bytes, out IntPtr data, out UIntPtr size);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern UIntPtr ifckernel_elements_count(ElementsHandle elements);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern int ifckernel_elements_at(ElementsHandle elements, UIntPtr place, ref Element element);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern int ifckernel_elements_mesh(ElementsHandle elements, UIntPtr place, ref Options options, out MeshHandle mesh);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern int ifckernel_elements_measure(ElementsHandle elements, UIntPtr place, int exact, ref Measures measures);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern int ifckernel_mesh_triangles(IntPtr mesh, ref Triangles triangles);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern int ifckernel_mesh_buffers(IntPtr mesh, ref Buffers buffers);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern int ifckernel_mesh_range(IntPtr mesh, UIntPtr place, ref Range range);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern int ifckernel_index_new(ElementsHandle elements, ref Options options, out IndexHandle index);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern int ifckernel_index_pick(IndexHandle index, ref Point origin, ref Point direction, out AnswersHandle answers);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern int ifckernel_index_in_box(IndexHandle index, ref Point low, ref Point high, out AnswersHandle answers);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern int ifckernel_index_section(IndexHandle index, ref Point origin, ref Point normal, out AnswersHandle answers);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern int ifckernel_index_distance(IndexHandle index, UIntPtr first, UIntPtr second, out AnswersHandle answers);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern int ifckernel_index_clashes(IndexHandle index, ref Options first, ref Options second, double tolerance, out AnswersHandle answers);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern UIntPtr ifckernel_answers_count(AnswersHandle answers);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern int ifckernel_answers_at(AnswersHandle answers, UIntPtr place, ref Answer answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern void ifckernel_stop_free(IntPtr stop);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern void ifckernel_model_free(IntPtr model);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern void ifckernel_bytes_free(IntPtr bytes);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern void ifckernel_elements_free(IntPtr elements);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern void ifckernel_mesh_free(IntPtr mesh);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern void ifckernel_index_free(IntPtr index);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        public static extern void ifckernel_answers_free(IntPtr answers);
    }
}
