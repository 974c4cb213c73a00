using DebugTree.Run;
using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>A method to trace.</summary>
/// <param name="WasNamed">Whether the user asked for this very one.</param>
internal sealed record SelectedMethod(MethodDefinition Method, bool WasNamed)
{
    public MethodRole Role { get; init; }

    public LabelOptions Label { get; init; } = LabelOptions.Default;

    /// <summary>The full name of the exception that a test expects.</summary>
    public string? Expected { get; init; }
}
