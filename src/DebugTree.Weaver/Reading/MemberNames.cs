using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>The source names of variables and members. One that the user cannot have written is null.</summary>
internal static class MemberNames
{
    /// <summary>How the name of the object that has a query's range variables starts.</summary>
    public const string RangeVariables = "<>h__TransparentIdentifier";

    public static bool IsUsers(string name) => name.Length > 0 && !name.AsSpan().ContainsAny("<$@");

    /// <summary>An auto-property's field is named for the property, and a kept parameter's for that.</summary>
    public static string? OfField(string name)
    {
        var isBacking = name.EndsWith(">k__BackingField", StringComparison.Ordinal)
            || name.EndsWith(">P", StringComparison.Ordinal);
        var own = isBacking ? name[1..name.LastIndexOf('>')] : name;
        return IsUsers(own) ? own : null;
    }

    /// <summary>The <c>total</c> of <c>&lt;total&gt;5__2</c>. A temporary's name stays as it is.</summary>
    public static string OfHoisted(string name) =>
        name.IndexOf(">5__", StringComparison.Ordinal) is > 1 and var end ? name[1..end] : name;

    public static string? OfType(TypeReference type) =>
        ValueCode.NameOf(type) is var name && IsUsers(name) ? name : null;

    public static string? OfMethod(MethodReference method)
    {
        if (MethodNames.IsLocalFunction(method))
        {
            var start = method.Name.LastIndexOf(">g__", StringComparison.Ordinal) + ">g__".Length;
            return method.Name[start..].Split('|')[0];
        }

        return IsUsers(method.Name) && !method.Name.StartsWith("op_", StringComparison.Ordinal) ? method.Name : null;
    }
}
