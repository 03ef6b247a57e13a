using System;
using System.Runtime.InteropServices;

namespace IfcKernel
{
    internal abstract class Handle : SafeHandle
    {
        private readonly Action<IntPtr> free;

        protected Handle(Action<IntPtr> free) : base(IntPtr.Zero, true) { this.free = free; }

        public override bool IsInvalid => handle == IntPtr.Zero;

        protected override bool ReleaseHandle()
        {
            free(handle);
            return true;
        }
    }

    internal sealed class StopHandle : Handle
    {
        public StopHandle() : base(Native.ifckernel_stop_free) { }
    }

    internal sealed class ModelHandle : Handle
    {
        public ModelHandle() : base(Native.ifckernel_model_free) { }
    }

    internal sealed class BytesHandle : Handle
    {
        public BytesHandle() : base(Native.ifckernel_bytes_free) { }
    }

    internal sealed class ElementsHandle : Handle
    {
        public ElementsHandle() : base(Native.ifckernel_elements_free) { }
    }

    internal sealed class MeshHandle : Handle
    {
        public MeshHandle() : base(Native.ifckernel_mesh_free) { }
    }

    internal sealed class IndexHandle : Handle
    {
        public IndexHandle() : base(Native.ifckernel_index_free) { }
    }

    internal sealed class AnswersHandle : Handle
    {
        public AnswersHandle() : base(Native.ifckernel_answers_free) { }
    }
}
