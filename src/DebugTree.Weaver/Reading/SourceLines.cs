using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

internal static class SourceLines
{
    /// <summary>The first line of a method's body; null without symbols.</summary>
    public static SequencePoint? FirstOf(MethodDefinition method)
    {
        var body = StateMachine.Of(method)?.MoveNext ?? method;
        return body.HasBody ? body.DebugInformation.SequencePoints.FirstOrDefault(static point => !point.IsHidden) : null;
    }
}
