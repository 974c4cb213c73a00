using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DebugTree.Agent;

/// <summary>
/// Where a field lies in its object, so that it is read without reflection, a box or compiled code. No public API
/// tells, so this reads the runtime's own description of the field, once a probe has shown that to have the known
/// layout.
/// </summary>
internal static class FieldOffsets
{
    private const int OffsetBits = (1 << 27) - 1;

    // The highest offsets are markers, such as that of a field added by hot reload.
    private const int MaxOffset = 1 << 20;

    private static readonly bool AreKnown = Probe.Passes();

    /// <summary>The first byte of an object's fields, or of a boxed value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref byte DataOf(object value) => ref Unsafe.As<StrongBox<byte>>(value).Value;

    /// <summary>From <see cref="DataOf"/>, or from the start of a struct; null if it is not known.</summary>
    public static int? Of(FieldInfo? field) =>
        AreKnown && field is not null && Read(field) is < MaxOffset and var offset ? offset : null;

    private static int Read(FieldInfo field) =>
        Marshal.ReadInt32(field.FieldHandle.Value, IntPtr.Size + sizeof(int)) & OffsetBits;

    private sealed class Probe
    {
        public byte Small;
        public long Large;
        public short Medium;

        public static bool Passes()
        {
            var probe = new Probe { Small = 1, Large = 2, Medium = 3 };
            return Finds(probe, nameof(Small), ref probe.Small)
                && Finds(probe, nameof(Large), ref Unsafe.As<long, byte>(ref probe.Large))
                && Finds(probe, nameof(Medium), ref Unsafe.As<short, byte>(ref probe.Medium));
        }

        private static bool Finds(Probe probe, string name, ref byte field) =>
            Read(typeof(Probe).GetField(name)!) == Unsafe.ByteOffset(ref DataOf(probe), ref field);
    }
}
