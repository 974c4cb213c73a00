using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>What keeps a method from being traced without changing what it does.</summary>
internal static class Traceability
{
    /// <param name="hasOwnTree">Whether calls go to the run's tree, which the program's Enter and Exit miss.</param>
    /// <returns>The reason, as the end of a sentence; null if there is none.</returns>
    public static string? WhyUntraceable(MethodDefinition method, bool hasOwnTree)
    {
        if (method.IsAbstract)
            return "it has no body. Put the attribute on its implementations";
        if (!method.HasBody)
            return "it is extern. Put the attribute on a method that calls it";

        var instructions = method.Body.Instructions;
        if (instructions.Any(static instruction => instruction.OpCode.Code is Code.Tail or Code.Jmp))
            return "it makes tail calls, which would then use up the stack";
        if (hasOwnTree)
            return null;

        var ownCode = StateMachine.Of(method)?.MoveNext ?? method;
        var moves = ownCode.Body.Instructions
            .Select(static instruction => instruction.Operand as MethodReference)
            .Where(static called => called?.DeclaringType is { Namespace: "DebugTree", Name: "TreeBuilder" })
            .Select(static called => called!.Name)
            .ToList();
        var returnsScope = method.ReturnType.Name is "IDisposable" or "ScopedBranch";
        var returnsMove = returnsScope && (moves.Contains("Detach") || moves.Contains("EnterScoped"));
        var movesItsCaller = !AreBalanced(moves) || returnsMove;
        return movesItsCaller ? "it moves its caller's position in the tree" : null;
    }

    // Calls are paired in IL order, ignoring branches. A false alarm only leaves the method untraced.
    private static bool AreBalanced(List<string> moves)
    {
        var depth = 0;
        foreach (var move in moves)
        {
            if (move == "Enter")
                depth++;
            else if (move == "Exit")
                depth--;
            if (depth < 0)
                return false;
        }

        return depth == 0;
    }
}
