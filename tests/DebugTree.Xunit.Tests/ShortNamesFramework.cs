using System.Reflection;
using Xunit.Abstractions;
using Xunit.Sdk;

namespace DebugTree.Tests;

/// <summary>A custom framework that leaves a mark: tests are named by their methods alone.</summary>
public sealed class ShortNamesFramework(IMessageSink diagnostics) : XunitTestFramework(diagnostics)
{
    protected override ITestFrameworkExecutor CreateExecutor(AssemblyName assemblyName) =>
        new Executor(assemblyName, SourceInformationProvider, DiagnosticMessageSink);

    private sealed class Executor(AssemblyName name, ISourceInformationProvider sources, IMessageSink diagnostics)
        : XunitTestFrameworkExecutor(name, sources, diagnostics)
    {
        public override void RunAll(
            IMessageSink executionMessageSink,
            ITestFrameworkDiscoveryOptions discoveryOptions,
            ITestFrameworkExecutionOptions executionOptions)
        {
            discoveryOptions.SetValue("xunit.discovery.MethodDisplay", nameof(TestMethodDisplay.Method));
            base.RunAll(executionMessageSink, discoveryOptions, executionOptions);
        }
    }
}

/// <summary>A framework attribute whose name comes after TreeOutput's.</summary>
[AttributeUsage(AttributeTargets.Assembly)]
[TestFrameworkDiscoverer("DebugTree.Tests.ShortNamesDiscoverer", "DebugTree.Xunit.Tests")]
public sealed class UseShortNamesAttribute : Attribute, ITestFrameworkAttribute;

public sealed class ShortNamesDiscoverer : ITestFrameworkTypeDiscoverer
{
    public Type GetTestFrameworkType(IAttributeInfo attribute) => typeof(ShortNamesFramework);
}
