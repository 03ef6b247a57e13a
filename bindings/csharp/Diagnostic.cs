using System;

namespace IfcKernel
{
    public enum Severity { Note, Warning, Error }

    /// <summary>One thing that went wrong, or was repaired.</summary>
    public sealed class Diagnostic
    {
        internal Diagnostic(Native.Diagnostic found)
        {
            Code = Interop.ToText(found.Code);
            Message = Interop.ToText(found.Message);
            GlobalId = Interop.ToText(found.Element);
            Id = (long)found.Id;
            Severity = (Severity)found.Severity;
        }

        /// <summary>Stable, such as "dangling-reference".</summary>
        public string Code { get; }
        public string Message { get; }
        /// <summary>The element's; empty if the whole file is concerned.</summary>
        public string GlobalId { get; }
        /// <summary>The instance at fault; 0 if there is none.</summary>
        public long Id { get; }
        public Severity Severity { get; }

        public override string ToString() => $"{Severity}: {Message} [{Code}]";
    }

    /// <summary>The input cannot be read or built, or the output cannot be written.</summary>
    public sealed class IfcKernelException : Exception
    {
        internal IfcKernelException(string code, string message) : base(message) { Code = code; }

        /// <summary>Stable, like a diagnostic's.</summary>
        public string Code { get; }
    }
}
