using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DebugTree.Run;
using DebugTree.Values;

namespace DebugTree.Agent;

// Objects, arrays and lists. Each gives up before it writes anything, if a secret may be involved.
internal sealed partial class SnapshotWriter
{
    private static object? ObjectAt(ref byte data, int offset) =>
        Unsafe.As<byte, object?>(ref Unsafe.Add(ref data, offset));

    private bool TryWriteMembers(TypePlan plan, ref byte data, object? owner, int depth, object? outermost)
    {
        foreach (var key in plan.Keys)
        {
            if (ObjectAt(ref data, key) is string text && NamesSecret(text))
                return false;
        }

        var isDisplay = plan.Ending is not null;
        _bytes.Write(isDisplay ? ValueTag.Display : ValueTag.Object, (ulong)plan.LayoutNumber(table));
        _length += plan.Heading.Length + 1;

        var isInsideItself = owner is not null && owner == outermost;
        var count = 0;
        foreach (var member in plan.Members)
        {
            _length += 2;
            if (isInsideItself || (count > 0 && _length > _budget))
                break;

            _length += member.Name.Length + (isDisplay ? 0 : " = ".Length);
            if (member.IsUnquoted && ObjectAt(ref data, member.Offset) is string text)
                WriteUnquoted(text);
            else
                WriteDeclared(member.Plan, ref Unsafe.Add(ref data, member.Offset), depth + 1, outermost ?? owner);
            count++;
        }

        var isWhole = count == plan.Members.Length;
        _length += isWhole && plan.HasMoreMembers ? 4 : 2;
        if (isWhole && !plan.HasMoreMembers)
            _bytes.Write(ValueTag.End);
        else
            _bytes.Write(ValueTag.Cut, 0);
        return true;
    }

    private bool TryWriteCollection(TypePlan plan, object collection, int depth, object? outermost)
    {
        var array = Unsafe.As<Array>(collection);
        var count = int.MaxValue;
        if (plan.Kind == PlanKind.List)
        {
            ref var fields = ref FieldOffsets.DataOf(collection);
            count = Unsafe.ReadUnaligned<int>(ref Unsafe.Add(ref fields, plan.Members[1].Offset));
            array = Unsafe.As<Array?>(ObjectAt(ref fields, plan.Members[0].Offset));
        }

        // Another thread may be changing the list, and a constructor may not have run yet.
        if (array is null)
            return false;

        ref var first = ref MemoryMarshal.GetArrayDataReference(array);
        return TryWriteItems(plan.Item!, ref first, Math.Clamp(count, 0, array.Length), depth, outermost ?? collection);
    }

    private bool TryWriteItems(TypePlan item, ref byte first, int count, int depth, object? outermost)
    {
        var most = Math.Min(count, CaptureLimits.TracedItems);
        var size = item.Size;
        if (item.Kind == PlanKind.Reference && MayHaveSecretOption(ref first, most))
            return false;

        _bytes.Write(ValueTag.List);
        _length++;
        for (var i = 0; i < count; i++)
        {
            _length += i > 0 ? 2 : 0;
            if (i == most || (i > 0 && _length > _budget))
            {
                _bytes.Write(ValueTag.Cut, (ulong)(count - i));
                return true;
            }

            WriteDeclared(item, ref Unsafe.Add(ref first, (nint)i * size), depth + 1, outermost);
        }

        _bytes.Write(ValueTag.End);
        _length++;
        return true;
    }

    private static bool MayHaveSecretOption(ref byte first, int count)
    {
        for (var i = 0; i < count; i++)
        {
            if (ObjectAt(ref first, i * IntPtr.Size) is string and ['-', _, ..] text
                && (CommandLines.IsSecretOption(text) || CommandLines.StartOfSecret(text) is not null))
                return true;
        }

        return false;
    }
}
