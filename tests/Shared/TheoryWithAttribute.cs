namespace DebugTree.Tests;

/// <summary>Skipped on a system that lacks a feature.</summary>
public sealed class TheoryWithAttribute : TheoryAttribute
{
    public TheoryWithAttribute(Feature feature) => Skip = Features.WhyMissing(feature);
}
