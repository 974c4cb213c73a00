namespace DebugTree.Toolkit;

/// <summary>A value in a dump, with what its place says about it.</summary>
/// <param name="Name">Its member's name or its key, if it has one.</param>
/// <param name="Value">The value.</param>
/// <param name="Declared">The type that a reader would take it to have.</param>
/// <param name="Settings">How to show it.</param>
internal sealed record Part(string? Name, object? Value, Type Declared, DumpAttribute Settings)
{
    /// <summary>Stands for a value that is masked.</summary>
    public static readonly object Secret = new();

    public static Part Entry(string? key, object? value, Type declared) =>
        new(key, Masking.Hides(key) ? Secret : value, declared, ObjectParts.Usual);
}
