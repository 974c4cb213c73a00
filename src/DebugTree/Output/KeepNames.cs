using System.Reflection;

namespace DebugTree;

/// <summary>Finds the predicate that a configuration file names.</summary>
[System.Diagnostics.CodeAnalysis.RequiresUnreferencedCode("Finds members by name.")]
internal static class KeepNames
{
    /// <summary>Null keeps every tree, which is also the safe answer to a name that is not known.</summary>
    public static Func<TreeNode, bool>? Find(string? name)
    {
        var text = name?.Trim() ?? "";
        if (text.Length == 0 || text.Equals("All", StringComparison.OrdinalIgnoreCase))
            return null;

        // As in "Shop.Filters::IsSlow, Shop". A bare name is one of ours.
        var parts = text.Split(["::", ","], 3, StringSplitOptions.None);
        var predicate = parts switch
        {
            [var member] => Member(typeof(Keep), member),
            [var type, var member] => Member(Type.GetType(type), member),
            _ => Member(Type.GetType($"{parts[0]},{parts[2]}"), parts[1]),
        };
        if (predicate is null)
        {
            TreeDiagnostics.Warn(new ArgumentException(
                $"Keep is \"{text}\", but must be All, Failed, Threw or Type::Member, Assembly. Every tree is kept."));
        }

        return predicate;
    }

    private static Func<TreeNode, bool>? Member(Type? type, string name)
    {
        const BindingFlags Flags = BindingFlags.Public | BindingFlags.Static | BindingFlags.IgnoreCase;
        var members = type?.GetMember(name.Trim(), Flags) ?? [];
        return members.Select(ValueOf).OfType<Func<TreeNode, bool>>().FirstOrDefault();
    }

    private static object? ValueOf(MemberInfo member) => member switch
    {
        PropertyInfo property => property.GetValue(null),
        FieldInfo field => field.GetValue(null),
        MethodInfo method => Delegate.CreateDelegate(typeof(Func<TreeNode, bool>), method, throwOnBindFailure: false),
        _ => null,
    };
}
