using DebugTree.Values;

namespace DebugTree.Toolkit;

/// <summary>A value in a dump, with its name, declared type and settings.</summary>
/// <param name="Name">Its member's name or its key, if it has one.</param>
/// <param name="Declared">The declared type of its member or collection.</param>
internal sealed record DumpValue(string? Name, object? Value, Type Declared, DumpAttribute Settings)
{
    /// <summary>Stands for a value that is masked.</summary>
    public static readonly object Secret = new();

    public static DumpValue Entry(string? key, object? value, Type declared, bool isOfUrl = false)
    {
        var isSecret = isOfUrl ? Masking.HidesInUrl(key) : Masking.Hides(key);
        return new DumpValue(key, isSecret ? Masked(value) : value, declared, DumpedMembers.DefaultSettings);
    }

    /// <summary>Gives <see cref="Secret"/>, and has the value masked wherever it recurs.</summary>
    public static object Masked(object? value)
    {
        FollowedSecrets.Follow(value);
        return Secret;
    }
}
