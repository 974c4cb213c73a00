namespace DebugTree.Values;

/// <summary>How one of the framework's types is shown without any of the user's code.</summary>
/// <param name="Name">What stands before its members.</param>
internal sealed record FrameworkView(string Name)
{
    /// <summary>Their getters are known to be harmless.</summary>
    public FieldOrProperty[] Members { get; init; } = [];

    /// <summary>
    /// Gives a value to show in its place, or a <see cref="CapturedValue"/> whose text is yet to be masked and cut.
    /// That is null if only the type can be shown.
    /// </summary>
    public Func<object, object?>? Substitute { get; init; }
}
