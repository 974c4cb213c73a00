using System.Text;
using Grpc.Core;

namespace DebugTree.Tests;

/// <summary>A gRPC service that needs no generated code.</summary>
internal sealed class Words : WordsContract
{
    private static readonly Marshaller<string> Text = Marshallers.Create(Encoding.UTF8.GetBytes, Encoding.UTF8.GetString);

    public static Method<string, string> Joining { get; } = new(MethodType.ClientStreaming, nameof(Words), nameof(Join), Text, Text);

    public static void Bind(ServiceBinderBase binder, WordsContract _) => binder.AddMethod(Joining, (ClientStreamingServerMethod<string, string>)null);

    public override async Task<string> Join(IAsyncStreamReader<string> words, ServerCallContext context) =>
        string.Concat(await words.ReadAllAsync().ToListAsync());
}

[BindServiceMethod(typeof(Words), nameof(Words.Bind))]
internal abstract class WordsContract
{
    public abstract Task<string> Join(IAsyncStreamReader<string> words, ServerCallContext context);
}
