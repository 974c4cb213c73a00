using Xunit.Abstractions;

namespace DebugTree.Adapters;

/// <summary>The runner's options, except that each message reaches the sink on the flow that sends it.</summary>
internal sealed class SynchronousOptions(ITestFrameworkExecutionOptions options)
    : Xunit.LongLivedMarshalByRefObject, ITestFrameworkExecutionOptions
{
    private const string Synchronous = "xunit.execution.SynchronousMessageReporting";

    public TValue GetValue<TValue>(string name) =>
        name == Synchronous ? (TValue)(object)true : options.GetValue<TValue>(name);

    public void SetValue<TValue>(string name, TValue value) => options.SetValue(name, value);
}
