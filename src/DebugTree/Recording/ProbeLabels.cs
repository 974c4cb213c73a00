using System.Globalization;

namespace DebugTree.Recording;

/// <summary>What some variables that are shown together are.</summary>
internal enum VariableGroup
{
    /// <summary>Each field's new value is followed by its earlier one.</summary>
    Fields,

    /// <summary>The same, and more fields have changed.</summary>
    FirstFields,

    Locals,

    /// <summary>The locals of a frame that only passes an exception on. They are a property of its call.</summary>
    OuterLocals,

    /// <summary>What a statement has assigned.</summary>
    Assigned,
}

/// <summary>The words of what is shown inside a call, for <c>[Traced]</c> and for the readers of recordings.</summary>
internal static class ProbeLabels
{
    public const string LocalsProperty = "Locals";

    public static string TurnsLeftOut(long count) =>
        count == 1 ? "(1 turn left out)" : $"({count.ToString("N0", CultureInfo.InvariantCulture)} turns left out)";

    public static bool IsEarlierValue(this VariableGroup group, int index) =>
        index % 2 == 1 && group is VariableGroup.Fields or VariableGroup.FirstFields;

    /// <summary>The text between a group's values.</summary>
    /// <param name="index">Of the value that follows.</param>
    /// <param name="name">Of that value's variable.</param>
    public static string Before(this VariableGroup group, int index, string name) => group switch
    {
        _ when group.IsEarlierValue(index) => " (was ",
        VariableGroup.Fields or VariableGroup.FirstFields when index > 0 => $"), {name} = ",
        _ when index > 0 => $", {name} = ",
        VariableGroup.Locals => $"locals: {name} = ",
        VariableGroup.Assigned => $"  → {name} = ",
        _ => $"{name} = ",
    };

    /// <summary>The text after a group's last value.</summary>
    public static string Closing(this VariableGroup group) => group switch
    {
        VariableGroup.Fields => ")",
        VariableGroup.FirstFields => "), …",
        _ => "",
    };
}
