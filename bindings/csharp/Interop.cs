using System;
using System.Collections.Generic;
using System.Runtime.InteropServices;
using System.Text;

namespace IfcKernel
{
    /// <summary>Copies between the library's memory and ours, and turns a status into an exception.</summary>
    internal static class Interop
    {
        public static UIntPtr SizeOf<T>() => (UIntPtr)Marshal.SizeOf<T>();

        public static byte[] ToUtf8(string text)
        {
            if (text == null) throw new ArgumentNullException(nameof(text));
            if (text.IndexOf('\0') >= 0) throw new ArgumentException("A text must not hold the character 0.");
            return Encoding.UTF8.GetBytes(text + "\0");
        }

        public static string ToText(IntPtr utf8)
        {
            if (utf8 == IntPtr.Zero) return null;
            int size = 0;
            while (Marshal.ReadByte(utf8, size) != 0) ++size;
            return Encoding.UTF8.GetString(Copy<byte>(Marshal.Copy, utf8, (UIntPtr)size));
        }

        public static T[] Copy<T>(Action<IntPtr, T[], int, int> copy, IntPtr source, UIntPtr count, int width = 1)
        {
            var values = new T[source == IntPtr.Zero ? 0 : checked((int)count * width)];
            if (values.Length > 0) copy(source, values, 0, values.Length);
            return values;
        }

        /// <summary>Whether there is a result.</summary>
        public static bool Check(int status)
        {
            if (status >= 0) return status != Native.Nothing;
            string message = ToText(Native.ifckernel_error_message());
            switch (status)
            {
                case Native.InvalidArgument: throw new ArgumentException(message);
                case Native.OutOfRange: throw new ArgumentOutOfRangeException(null, message);
                case Native.Cancelled: throw new OperationCanceledException(message);
                default: throw new IfcKernelException(ToText(Native.ifckernel_error_code()), message);
            }
        }

        /// <summary>Those of this thread's last call.</summary>
        public static IReadOnlyList<Diagnostic> Diagnostics()
        {
            var all = new Diagnostic[(int)Native.ifckernel_diagnostic_count()];
            for (int i = 0; i < all.Length; ++i)
            {
                var found = new Native.Diagnostic { Size = SizeOf<Native.Diagnostic>() };
                Check(Native.ifckernel_diagnostic_at((UIntPtr)i, ref found));
                all[i] = new Diagnostic(found);
            }
            return all;
        }
    }
}
