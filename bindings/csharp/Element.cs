using System;
using System.Collections;
using System.Collections.Generic;
using System.Threading;

namespace IfcKernel
{
    /// <summary>What an element is called.</summary>
    public class ElementInfo
    {
        internal ElementInfo(Native.Element found)
        {
            Id = (long)found.Id;
            GlobalId = Interop.ToText(found.GlobalId);
            Type = Interop.ToText(found.Type);
            Name = Interop.ToText(found.Name);
        }

        public long Id { get; }
        public string GlobalId { get; }
        /// <summary>The entity, such as "IfcWall".</summary>
        public string Type { get; }
        public string Name { get; }

        public override string ToString() => $"{Type} {GlobalId} {Name}";
    }

    /// <summary>
    /// An element of a list, until that is disposed of. Its geometry is built when asked for: it is null if there is none,
    /// and an IfcKernelException if none can be built.
    /// </summary>
    public sealed class Element : ElementInfo
    {
        internal Element(Native.Element found, ElementList list, int place) : base(found)
        {
            List = list;
            Place = (UIntPtr)place;
        }

        internal ElementList List { get; }
        internal UIntPtr Place { get; }

        public Mesh Mesh(CancellationToken cancellation = default(CancellationToken))
        {
            MeshHandle mesh;
            using (var pinned = new PinnedOptions(List.Limits, cancellation))
                Interop.Check(Native.ifckernel_elements_mesh(List.Handle, Place, ref pinned.Value, out mesh));
            using (mesh) return mesh.IsInvalid ? null : new Mesh(mesh.DangerousGetHandle());
        }

        /// <summary>From the mesh, or from the exact shape.</summary>
        public Measures Measure(bool exact = false)
        {
            var found = new Native.Measures { Size = Interop.SizeOf<Native.Measures>() };
            int status = Native.ifckernel_elements_measure(List.Handle, Place, exact ? 1 : 0, ref found);
            return Interop.Check(status) ? new Measures(found) : null;
        }
    }

    /// <summary>Selected elements. It keeps the geometry that they share, so a loop over them builds that once.</summary>
    public sealed class ElementList : IReadOnlyList<Element>, IDisposable
    {
        private readonly Element[] elements;

        internal ElementList(ElementsHandle handle, Options options)
        {
            Handle = handle;
            Limits = new Options { ElementTimeout = options?.ElementTimeout ?? TimeSpan.Zero, Threads = options?.Threads ?? 0 };
            Diagnostics = Interop.Diagnostics();
            elements = new Element[(int)Native.ifckernel_elements_count(handle)];
            for (int i = 0; i < elements.Length; ++i)
            {
                var found = new Native.Element { Size = Interop.SizeOf<Native.Element>() };
                Interop.Check(Native.ifckernel_elements_at(handle, (UIntPtr)i, ref found));
                elements[i] = new Element(found, this, i);
            }
        }

        internal ElementsHandle Handle { get; }
        internal Options Limits { get; }

        /// <summary>Of placing and uniting them.</summary>
        public IReadOnlyList<Diagnostic> Diagnostics { get; }
        public int Count => elements.Length;
        public Element this[int index] => elements[index];

        public IEnumerator<Element> GetEnumerator() => ((IEnumerable<Element>)elements).GetEnumerator();
        IEnumerator IEnumerable.GetEnumerator() => elements.GetEnumerator();
        public void Dispose() => Handle.Dispose();
    }
}
