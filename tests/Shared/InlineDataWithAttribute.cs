using System.Reflection;
using Xunit.Sdk;

namespace DebugTree.Tests;

/// <summary>One row of a theory, which is skipped on a system that lacks a feature.</summary>
public sealed class InlineDataWithAttribute : DataAttribute
{
    private readonly object[] _row;

    public InlineDataWithAttribute(Feature feature, params object[] row)
    {
        _row = row;
        Skip = Features.WhyMissing(feature);
    }

    public override IEnumerable<object[]> GetData(MethodInfo testMethod) => [_row];
}
