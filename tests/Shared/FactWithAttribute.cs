namespace DebugTree.Tests;

/// <summary>Skipped on a system that lacks a feature.</summary>
public sealed class FactWithAttribute : FactAttribute
{
    public FactWithAttribute(Feature feature) => Skip = Features.WhyMissing(feature);
}
