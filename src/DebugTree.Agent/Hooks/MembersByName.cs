using System.Reflection;

namespace DebugTree.Agent;

/// <summary>Reads other libraries' objects by name, so that the agent needs no version of those libraries.</summary>
internal static class MembersByName
{
    private const BindingFlags Declared =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    /// <returns>Null if there is no such property or field.</returns>
    public static object? Member(this object? owner, string name)
    {
        for (var type = owner?.GetType(); type is not null; type = type.BaseType)
        {
            if (type.GetProperty(name, Declared) is { } property)
                return property.GetValue(owner);
            if (type.GetField(name, Declared) is { } field)
                return field.GetValue(owner);
        }

        return null;
    }
}
