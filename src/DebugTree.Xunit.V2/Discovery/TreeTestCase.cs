using Xunit.Abstractions;
using Xunit.Sdk;

namespace DebugTree.Adapters;

/// <summary>Runs xunit's own test case, whatever its kind, with a bus that sees each test begin and end.</summary>
internal sealed class TreeTestCase : Xunit.LongLivedMarshalByRefObject, IXunitTestCase
{
    private IXunitTestCase _inner = null!;
    private bool _onlyOnFailure;
    private bool _fullExceptions;

    public string DisplayName => _inner.DisplayName;

    public string SkipReason => _inner.SkipReason;

    public ISourceInformation SourceInformation
    {
        get => _inner.SourceInformation;
        set => _inner.SourceInformation = value;
    }

    public ITestMethod TestMethod => _inner.TestMethod;

    public object[] TestMethodArguments => _inner.TestMethodArguments;

    public Dictionary<string, List<string>> Traits => _inner.Traits;

    public string UniqueID => _inner.UniqueID;

    public Exception InitializationException => _inner.InitializationException;

    public IMethodInfo Method => _inner.Method;

    public int Timeout => _inner.Timeout;

    public static IEnumerable<IXunitTestCase> Wrap(IEnumerable<IXunitTestCase> cases, IAttributeInfo attribute)
    {
        var onlyOnFailure = attribute.GetNamedArgument<bool>(nameof(TreeFactAttribute.OnlyOnFailure));
        var fullExceptions = attribute.GetNamedArgument<bool>(nameof(TreeFactAttribute.FullExceptions));
        return cases.Select(inner => new TreeTestCase
        {
            _inner = inner,
            _onlyOnFailure = onlyOnFailure,
            _fullExceptions = fullExceptions,
        });
    }

    public Task<RunSummary> RunAsync(
        IMessageSink diagnosticMessageSink,
        IMessageBus messageBus,
        object[] constructorArguments,
        ExceptionAggregator aggregator,
        CancellationTokenSource cancellationTokenSource)
    {
        var settings = new TreeOutputAttribute { OnlyOnFailure = _onlyOnFailure, FullExceptions = _fullExceptions };
        var bus = new TreeBus(messageBus, test => TestReport.Start(test, settings));
        return _inner.RunAsync(diagnosticMessageSink, bus, constructorArguments, aggregator, cancellationTokenSource);
    }

    public void Serialize(IXunitSerializationInfo info)
    {
        info.AddValue("Inner", _inner);
        info.AddValue("OnlyOnFailure", _onlyOnFailure);
        info.AddValue("FullExceptions", _fullExceptions);
    }

    public void Deserialize(IXunitSerializationInfo info)
    {
        _inner = info.GetValue<IXunitTestCase>("Inner");
        _onlyOnFailure = info.GetValue<bool>("OnlyOnFailure");
        _fullExceptions = info.GetValue<bool>("FullExceptions");
    }
}
