using Xunit.Sdk;

namespace DebugTree;

/// <summary>
/// Lets <see cref="TreeOutputAttribute"/> work beside the assembly's custom test framework, which goes on finding and
/// running the tests.
/// </summary>
/// <remarks>xunit 2 uses only the alphabetically first framework attribute, hence this name.</remarks>
[AttributeUsage(AttributeTargets.Assembly)]
[TestFrameworkDiscoverer("DebugTree.Adapters.TreeFrameworkDiscoverer", "DebugTree.Xunit.V2")]
public sealed class ChainTestFrameworkAttribute : Attribute, ITestFrameworkAttribute;
