using System.Reflection;
using Xunit.Abstractions;
using Xunit.Sdk;

namespace DebugTree.Adapters;

/// <summary>Delegates to the framework that the assembly would have had without us, and observes its runs.</summary>
internal sealed class TreeFramework(IMessageSink diagnostics) : Xunit.LongLivedMarshalByRefObject, ITestFramework
{
    private readonly object _choosing = new();
    private TestFrameworkProxy? _inner;

    public ISourceInformationProvider? SourceInformationProvider { private get; set; }

    public ITestFrameworkDiscoverer GetDiscoverer(IAssemblyInfo assembly) =>
        FrameworkOf(assembly).GetDiscoverer(assembly);

    public ITestFrameworkExecutor GetExecutor(AssemblyName assemblyName)
    {
        var assembly = Reflector.Wrap(Assembly.Load(assemblyName));
        return new TreeExecutor(FrameworkOf(assembly).GetExecutor(assemblyName));
    }

    public void Dispose() => _inner?.Dispose();

    // The proxy is xunit's own way of choosing and making a framework.
    private TestFrameworkProxy FrameworkOf(IAssemblyInfo assembly)
    {
        lock (_choosing)
        {
            _inner ??= new TestFrameworkProxy(new AssemblyWithoutUs(assembly), SourceInformationProvider, diagnostics);
            return _inner;
        }
    }
}
