using System;
using System.Collections.Generic;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using System.Threading;

namespace IfcKernel
{
    /// <summary>An opened IFC file. It is safe to use from many threads. Lengths are metres, with Z up.</summary>
    public sealed class Model : IDisposable
    {
        private readonly ModelHandle handle;

        private Model(ModelHandle handle)
        {
            this.handle = handle;
            Diagnostics = Interop.Diagnostics();
        }

        /// <summary>The release of the library that is running.</summary>
        public static Version LibraryVersion => new Version(Interop.ToText(Native.ifckernel_version()));

        /// <summary>What is wrong with the file as a whole, such as being cut short.</summary>
        public IReadOnlyList<Diagnostic> Diagnostics { get; }

        /// <summary>The file must not change until the model and all that was made of it are disposed of.</summary>
        public static Model Open(string path)
        {
            ModelHandle handle;
            Interop.Check(Native.ifckernel_model_open(Interop.ToUtf8(path), IntPtr.Zero, out handle));
            return new Model(handle);
        }

        public static Model FromBytes(byte[] content)
        {
            if (content == null) throw new ArgumentNullException(nameof(content));
            ModelHandle handle;
            Interop.Check(Native.ifckernel_model_open_memory(content, (UIntPtr)content.Length, IntPtr.Zero, out handle));
            return new Model(handle);
        }

        /// <summary>The selected elements, placed and united as the options say. They outlive the model.</summary>
        public ElementList Select(Options options = null, CancellationToken cancellation = default(CancellationToken))
        {
            using (var pinned = new PinnedOptions(options, cancellation))
            {
                ElementsHandle elements;
                Interop.Check(Native.ifckernel_model_select(handle, ref pinned.Value, out elements));
                return new ElementList(elements, options);
            }
        }

        /// <summary>The one product with that GlobalId, or an empty list.</summary>
        public ElementList Find(string globalId, Options options = null)
        {
            using (var pinned = new PinnedOptions(options, CancellationToken.None))
            {
                ElementsHandle elements;
                Interop.Check(Native.ifckernel_model_find(handle, Interop.ToUtf8(globalId), ref pinned.Value, out elements));
                return new ElementList(elements, options);
            }
        }

        /// <summary>
        /// Meshes the selected elements in parallel. Those that have a mesh are received in order, on any thread, one at a
        /// time. What the receiver throws ends the job and is passed on. Returns the diagnostics of all.
        /// </summary>
        public IReadOnlyList<Diagnostic> ForEachMesh(
            Action<ElementInfo, Mesh> receive, Options options = null,
            CancellationToken cancellation = default(CancellationToken))
        {
            if (receive == null) throw new ArgumentNullException(nameof(receive));
            ExceptionDispatchInfo thrown = null;
            Native.Receiver receiver = (IntPtr context, ref Native.Element element, IntPtr mesh) =>
            {
                try
                {
                    if (mesh != IntPtr.Zero) receive(new ElementInfo(element), new Mesh(mesh));
                    return 0;
                }
                catch (Exception exception)
                {
                    thrown = ExceptionDispatchInfo.Capture(exception);
                    return 1;
                }
            };
            using (var pinned = new PinnedOptions(options, cancellation))
            {
                int status = Native.ifckernel_model_stream(handle, ref pinned.Value, receiver, IntPtr.Zero);
                GC.KeepAlive(receiver);
                thrown?.Throw();
                Interop.Check(status);
                return Interop.Diagnostics();
            }
        }

        /// <summary>The extension picks the format. An error among the diagnostics means that a part is missing.</summary>
        public IReadOnlyList<Diagnostic> Write(
            string path, Options options = null, CancellationToken cancellation = default(CancellationToken))
        {
            using (var pinned = new PinnedOptions(options, cancellation))
            {
                Interop.Check(Native.ifckernel_model_write(handle, Interop.ToUtf8(path), ref pinned.Value));
                return Interop.Diagnostics();
            }
        }

        /// <summary>The same to a stream. The format is an extension without its dot, and not "obj".</summary>
        public IReadOnlyList<Diagnostic> Write(
            System.IO.Stream stream, string format, Options options = null,
            CancellationToken cancellation = default(CancellationToken))
        {
            if (stream == null) throw new ArgumentNullException(nameof(stream));
            BytesHandle bytes;
            using (var pinned = new PinnedOptions(options, cancellation))
                Interop.Check(Native.ifckernel_model_encode(handle, Interop.ToUtf8(format), ref pinned.Value, out bytes));
            using (bytes)
            {
                IReadOnlyList<Diagnostic> diagnostics = Interop.Diagnostics();
                IntPtr data;
                UIntPtr size;
                Interop.Check(Native.ifckernel_bytes_get(bytes, out data, out size));
                byte[] content = Interop.Copy<byte>(Marshal.Copy, data, size);
                stream.Write(content, 0, content.Length);
                return diagnostics;
            }
        }

        public void Dispose() => handle.Dispose();
    }
}
