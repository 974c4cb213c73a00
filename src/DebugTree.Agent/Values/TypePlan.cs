using System.Runtime.CompilerServices;
using DebugTree.Values;

namespace DebugTree.Agent;

/// <summary>What <see cref="SnapshotWriter"/> needs to write a type's values without reflection.</summary>
internal sealed class TypePlan(Type type, PlanKind kind)
{
    private int _name = -1;
    private int _layout = -1;

    public static TypePlan Reference { get; } = new(typeof(object), PlanKind.Reference) { Size = IntPtr.Size };

    public Type Type => type;

    public PlanKind Kind => kind;

    /// <summary>The bytes that a value takes in an array.</summary>
    public int Size { get => field > 0 ? field : field = Access.Size; init; }

    /// <summary>
    /// The members that show. A nullable has its flag and its value, and a list its array and its count.
    /// </summary>
    public Member[] Members { get; init; } = [];

    /// <summary>Whether there are more members than those.</summary>
    public bool HasMoreMembers { get; init; }

    /// <summary>Where the members are whose text may name a secret that another one holds.</summary>
    public int[] Keys { get; init; } = [];

    /// <summary>Of a collection's items.</summary>
    public TypePlan? Item { get; init; }

    /// <summary>What stands before the members.</summary>
    public string Heading { get; init; } = "";

    /// <summary>A template's text after its last member, whose names are the texts before them. Else null.</summary>
    public string? Ending { get; init; }

    /// <summary>What shows where nothing else does.</summary>
    public string Name => field ??= ShownTypes.NameOf(type);

    /// <summary>An enum's recent values.</summary>
    public EnumName?[] EnumNames { get; init; } = [];

    public int EnumNameCount { get; set; }

    private StructAccess Access =>
        field ??= (StructAccess)Activator.CreateInstance(typeof(StructAccess<>).MakeGenericType(type))!;

    public int NameNumber(ProcessTable table) => _name >= 0 ? _name : _name = table.NumberOf(Name);

    /// <summary>The number of the text that <see cref="Run.ValueTag.Object"/> refers to.</summary>
    public int LayoutNumber(ProcessTable table) => _layout >= 0 ? _layout : _layout = AddLayout(table);

    public object? Box(ref byte value) => Access.Box(ref value);

    private int AddLayout(ProcessTable table)
    {
        var parts = Members.Select(static member => member.Name).Prepend(Heading);
        return table.NumberOf(string.Join('\0', Ending is null ? parts : parts.Append(Ending)));
    }

    internal sealed record Member(string Name, int Offset, TypePlan Plan, bool IsUnquoted = false);

    /// <param name="Length">What it adds to the length of the whole value.</param>
    internal sealed record EnumName(long Value, int Number, int Length);

    private abstract class StructAccess
    {
        public abstract int Size { get; }

        public abstract object? Box(ref byte value);
    }

    private sealed class StructAccess<T> : StructAccess
    {
        public override int Size => Unsafe.SizeOf<T>();

        public override object? Box(ref byte value) => Unsafe.As<byte, T>(ref value);
    }
}
