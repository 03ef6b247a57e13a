using System;
using System.Collections.Generic;
using System.Linq;
using System.Runtime.InteropServices;
using System.Threading;

namespace IfcKernel
{
    public enum Unite { None, Element, All, Envelope, Air }

    public enum Coordinates { World, Map, Site, Building, Element }

    /// <summary>Each call takes those that concern it. Lengths are metres.</summary>
    public sealed class Options
    {
        /// <summary>IFC types with their subtypes, GlobalIds, or "storey=NAME". Empty takes all.</summary>
        public IList<string> Include { get; } = new List<string>();
        public IList<string> Exclude { get; } = new List<string>();
        public string Representation { get; set; } = "Body";
        /// <summary>The greatest distance from mesh to surface.</summary>
        public double Deflection { get; set; } = 0.001;
        /// <summary>The greatest turn of one segment along a curve, in degrees.</summary>
        public double Angle { get; set; } = 30;
        /// <summary>Zero for none.</summary>
        public TimeSpan ElementTimeout { get; set; }
        /// <summary>Zero uses all cores.</summary>
        public int Threads { get; set; }
        public Unite Unite { get; set; }
        public Coordinates Coordinates { get; set; }
        /// <summary>False leaves hosts uncut.</summary>
        public bool Openings { get; set; } = true;
        /// <summary>Streaming, writing and indexing leave the elements to the program ifckernel-worker, so that one that
        /// crashes or hangs fails alone.</summary>
        public bool Isolated { get; set; }
    }

    /// <summary>Options and a token as the library takes them, for the length of one call.</summary>
    internal sealed class PinnedOptions : IDisposable
    {
        private readonly List<GCHandle> pins = new List<GCHandle>();
        private readonly StopHandle stop;
        private CancellationTokenRegistration registration;
        public Native.Options Value;

        public PinnedOptions(Options options, CancellationToken cancellation)
        {
            options = options ?? new Options();
            // All that can fail comes before anything is pinned.
            byte[][] include = options.Include.Select(Interop.ToUtf8).ToArray();
            byte[][] exclude = options.Exclude.Select(Interop.ToUtf8).ToArray();
            byte[] representation = Interop.ToUtf8(options.Representation);
            if (options.Threads < 0) throw new ArgumentOutOfRangeException(nameof(options), "Threads is negative.");
            if (cancellation.CanBeCanceled)
            {
                Interop.Check(Native.ifckernel_stop_new(out stop));
                registration = cancellation.Register(() => Native.ifckernel_stop_request(stop));
            }
            Value = new Native.Options
            {
                Size = Interop.SizeOf<Native.Options>(),
                Include = Pin(include.Select(Pin).ToArray()),
                IncludeCount = (UIntPtr)include.Length,
                Exclude = Pin(exclude.Select(Pin).ToArray()),
                ExcludeCount = (UIntPtr)exclude.Length,
                Representation = Pin(representation),
                Deflection = options.Deflection,
                Angle = options.Angle,
                ElementTimeout = options.ElementTimeout.TotalSeconds,
                Stop = stop?.DangerousGetHandle() ?? IntPtr.Zero,
                Threads = (uint)options.Threads,
                Unite = (int)options.Unite,
                Coordinates = (int)options.Coordinates,
                NoOpenings = options.Openings ? 0 : 1,
                Isolated = options.Isolated ? 1 : 0,
            };
        }

        public void Dispose()
        {
            registration.Dispose();
            stop?.Dispose();
            foreach (GCHandle pin in pins) pin.Free();
            pins.Clear();
        }

        private IntPtr Pin(Array array)
        {
            pins.Add(GCHandle.Alloc(array, GCHandleType.Pinned));
            return pins[pins.Count - 1].AddrOfPinnedObject();
        }
    }
}
