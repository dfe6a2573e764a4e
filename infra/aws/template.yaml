AWSTemplateFormatVersion: "2010-09-09"
Description: fairpoints behind a Function URL, and a state machine that fans large simulations out over Lambda.

Parameters:
  CodeBucket:
    Type: String
    Description: The S3 bucket that holds the package, in this stack's region.
  CodeKey:
    Type: String
    Description: The key of fairpoints-lambda-native.zip or fairpoints-lambda-jvm.zip.
  Flavor:
    Type: String
    AllowedValues: [native, jvm]
    Default: native
  Architecture:
    Type: String
    AllowedValues: [x86_64, arm64]
    Default: x86_64
    Description: For the native package, that of the machine that built it.
  AccessToken:
    Type: String
    NoEcho: true
    AllowedPattern: "[A-Za-z0-9._~+/=-]{24,200}"
    ConstraintDescription: must be 24 to 200 letters, digits or ._~+/=-
    Description: The secret that every request to the Function URL must carry.
  PortalConcurrency:
    Type: Number
    Default: 0
    MinValue: 0
    Description: Reserves and caps the portal's executions. 0 reserves none, which a new account requires.
  WorkerConcurrency:
    Type: Number
    Default: 0
    MinValue: 0
    Description: The same for the worker. A fan-out runs this many shards at once, or 5 if it is 0.
  S3Prefix:
    Type: String
    Default: ""
    AllowedPattern: "|s3://[a-z0-9][a-z0-9.-]{1,61}[a-z0-9]/([^*?$]*/)?"
    ConstraintDescription: must be empty, or like s3://bucket/exports/ with its last slash
    Description: The one place in S3, in this stack's region, from which the functions may read logs. Empty allows none.
  S3OutputPrefix:
    Type: String
    Default: ""
    AllowedPattern: "|s3://[a-z0-9][a-z0-9.-]{1,61}[a-z0-9]/([^*?$]*/)?"
    ConstraintDescription: must be empty, or like s3://bucket/lists/ with its last slash
    Description: The one place in S3 where the functions may save lists of customers that are too long for a reply. Empty allows none.
  KmsKey:
    Type: String
    Default: ""
    AllowedPattern: "|arn:aws[a-z-]*:kms:[a-z0-9-]+:[0-9]{12}:key/[A-Za-z0-9-]+"
    ConstraintDescription: must be empty, or the ARN of a key, not of an alias
    Description: Your own KMS key, if the logs under S3Prefix are encrypted with one.

Conditions:
  Decrypts: { "Fn::Not": [{ "Fn::Equals": [{ Ref: KmsKey }, ""] }] }
  ReadsS3: { "Fn::Not": [{ "Fn::Equals": [{ Ref: S3Prefix }, ""] }] }
  WritesS3: { "Fn::Not": [{ "Fn::Equals": [{ Ref: S3OutputPrefix }, ""] }] }
  PortalIsCapped: { "Fn::Not": [{ "Fn::Equals": [{ Ref: PortalConcurrency }, "0"] }] }
  WorkerIsCapped: { "Fn::Not": [{ "Fn::Equals": [{ Ref: WorkerConcurrency }, "0"] }] }

Mappings:
  Flavors:
    native: { Runtime: provided.al2023, Handler: bootstrap }
    jvm: { Runtime: java21, Handler: org.fairpoints.serverless.LambdaHandler }

Resources:
  Logs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: 14

  FunctionRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - { Effect: Allow, Action: "sts:AssumeRole", Principal: { Service: lambda.amazonaws.com } }
      Policies:
        - PolicyName: write-own-logs
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: ["logs:CreateLogStream", "logs:PutLogEvents"]
                Resource: { "Fn::GetAtt": [Logs, Arn] }

  ReadPrefix:
    Type: AWS::IAM::RolePolicy
    Condition: ReadsS3
    Properties:
      RoleName: { Ref: FunctionRole }
      PolicyName: read-one-prefix
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: s3:GetObject
            Resource:
              "Fn::Sub":
                - "arn:${AWS::Partition}:s3:::${Place}*"
                - Place: { "Fn::Select": [1, { "Fn::Split": ["s3://", { Ref: S3Prefix }] }] }

  WritePrefix:
    Type: AWS::IAM::RolePolicy
    Condition: WritesS3
    Properties:
      RoleName: { Ref: FunctionRole }
      PolicyName: write-one-prefix
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: s3:PutObject
            Resource:
              "Fn::Sub":
                - "arn:${AWS::Partition}:s3:::${Place}*"
                - Place: { "Fn::Select": [1, { "Fn::Split": ["s3://", { Ref: S3OutputPrefix }] }] }

  DecryptLogs:
    Type: AWS::IAM::RolePolicy
    Condition: Decrypts
    Properties:
      RoleName: { Ref: FunctionRole }
      PolicyName: decrypt-through-s3
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: kms:Decrypt
            Resource: { Ref: KmsKey }
            Condition: { StringEquals: { "kms:ViaService": { "Fn::Sub": "s3.${AWS::Region}.amazonaws.com" } } }

  Portal:
    Type: AWS::Lambda::Function
    Properties:
      Code: { S3Bucket: { Ref: CodeBucket }, S3Key: { Ref: CodeKey } }
      Runtime: { "Fn::FindInMap": [Flavors, { Ref: Flavor }, Runtime] }
      Handler: { "Fn::FindInMap": [Flavors, { Ref: Flavor }, Handler] }
      Architectures: [{ Ref: Architecture }]
      Role: { "Fn::GetAtt": [FunctionRole, Arn] }
      MemorySize: 2048
      Timeout: 70
      ReservedConcurrentExecutions: { "Fn::If": [PortalIsCapped, { Ref: PortalConcurrency }, { Ref: "AWS::NoValue" }] }
      LoggingConfig: { LogGroup: { Ref: Logs } }
      Environment:
        Variables:
          FAIRPOINTS_TOKEN: { Ref: AccessToken }
          FAIRPOINTS_S3_PREFIX: { Ref: S3Prefix }
          FAIRPOINTS_S3_OUTPUT_PREFIX: { Ref: S3OutputPrefix }

  # A browser cannot sign requests, so the program checks the token and AWS checks nothing.
  PortalUrl:
    Type: AWS::Lambda::Url
    Properties:
      TargetFunctionArn: { "Fn::GetAtt": [Portal, Arn] }
      AuthType: NONE

  PortalUrlPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: { Ref: Portal }
      Action: lambda:InvokeFunctionUrl
      Principal: "*"
      FunctionUrlAuthType: NONE

  # Through the URL alone: a direct invocation carries no token.
  PortalInvokePermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: { Ref: Portal }
      Action: lambda:InvokeFunction
      Principal: "*"
      InvokedViaFunctionUrl: true

  Worker:
    Type: AWS::Lambda::Function
    Properties:
      Code: { S3Bucket: { Ref: CodeBucket }, S3Key: { Ref: CodeKey } }
      Runtime: { "Fn::FindInMap": [Flavors, { Ref: Flavor }, Runtime] }
      Handler: { "Fn::FindInMap": [Flavors, { Ref: Flavor }, Handler] }
      Architectures: [{ Ref: Architecture }]
      Role: { "Fn::GetAtt": [FunctionRole, Arn] }
      MemorySize: 2048
      Timeout: 900
      ReservedConcurrentExecutions: { "Fn::If": [WorkerIsCapped, { Ref: WorkerConcurrency }, { Ref: "AWS::NoValue" }] }
      LoggingConfig: { LogGroup: { Ref: Logs } }
      Environment:
        Variables:
          FAIRPOINTS_TOKEN: { Ref: AccessToken }
          FAIRPOINTS_S3_PREFIX: { Ref: S3Prefix }
          FAIRPOINTS_S3_OUTPUT_PREFIX: { Ref: S3OutputPrefix }
          FAIRPOINTS_MAX_WORK_SECONDS: "400"

  FanOutRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: sts:AssumeRole
            Principal: { Service: states.amazonaws.com }
            Condition: { StringEquals: { "aws:SourceAccount": { Ref: "AWS::AccountId" } } }
      Policies:
        - PolicyName: run-shards
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: lambda:InvokeFunction
                Resource: { "Fn::GetAtt": [Worker, Arn] }
              # A Distributed Map runs its children as executions of its own state machine.
              - Effect: Allow
                Action: states:StartExecution
                Resource: { "Fn::Sub": "arn:${AWS::Partition}:states:${AWS::Region}:${AWS::AccountId}:stateMachine:${AWS::StackName}-fan-out" }
              # Resuming a failed run resumes its failed children.
              - Effect: Allow
                Action: ["states:DescribeExecution", "states:StopExecution", "states:RedriveExecution"]
                Resource: { "Fn::Sub": "arn:${AWS::Partition}:states:${AWS::Region}:${AWS::AccountId}:execution:${AWS::StackName}-fan-out/*" }

  FanOut:
    Type: AWS::StepFunctions::StateMachine
    Properties:
      StateMachineName: { "Fn::Sub": "${AWS::StackName}-fan-out" }
      RoleArn: { "Fn::GetAtt": [FanOutRole, Arn] }
      DefinitionSubstitutions:
        Worker: { "Fn::GetAtt": [Worker, Arn] }
        Concurrency: { "Fn::If": [WorkerIsCapped, { Ref: WorkerConcurrency }, "5"] }
      Definition:
        Comment: "Input: a request for plan. Output: the result that one run would give."
        StartAt: Settings
        States:
          Settings:
            Type: Pass
            Parameters: { input.$: "$", settings: { concurrency: "${Concurrency}" } }
            Next: Plan
          Plan:
            Type: Task
            Resource: arn:aws:states:::lambda:invoke
            Parameters:
              FunctionName: "${Worker}"
              Payload: { function: plan, request.$: "States.JsonMerge($.settings, $.input, false)" }
            OutputPath: "$.Payload"
            Retry:
              - { ErrorEquals: [Lambda.TooManyRequestsException, Lambda.ServiceException, Lambda.SdkClientException, Lambda.AWSLambdaException], MaxAttempts: 10, JitterStrategy: FULL }
              - { ErrorEquals: [Lambda.ClientExecutionTimeoutException, Lambda.Unknown, Sandbox.Timedout, Runtime.ExitError], MaxAttempts: 2 }
            Next: Groups
          Groups:
            Type: Map
            ItemsPath: "$.groups"
            ItemSelector: { function.$: "$.function", request.$: "$.request", atOnce.$: "$.shardsAtOnce", ranges.$: "$$.Map.Item.Value.ranges" }
            MaxConcurrencyPath: "$.groupsAtOnce"
            ItemProcessor:
              ProcessorConfig: { Mode: DISTRIBUTED, ExecutionType: STANDARD }
              StartAt: Shards
              States:
                Shards:
                  Type: Map
                  ItemsPath: "$.ranges"
                  ItemSelector: { function.$: "$.function", request.$: "$.request", range: { replicationRange.$: "$$.Map.Item.Value" } }
                  MaxConcurrencyPath: "$.atOnce"
                  ItemProcessor:
                    ProcessorConfig: { Mode: INLINE }
                    StartAt: Shard
                    States:
                      Shard:
                        Type: Task
                        Resource: arn:aws:states:::lambda:invoke
                        Parameters:
                          FunctionName: "${Worker}"
                          Payload: { function.$: "$.function", request.$: "States.JsonMerge($.request, $.range, false)" }
                        OutputPath: "$.Payload"
                        Retry:
                          - { ErrorEquals: [Lambda.TooManyRequestsException, Lambda.ServiceException, Lambda.SdkClientException, Lambda.AWSLambdaException], MaxAttempts: 10, JitterStrategy: FULL }
                          - { ErrorEquals: [Lambda.ClientExecutionTimeoutException, Lambda.Unknown, Sandbox.Timedout, Runtime.ExitError], MaxAttempts: 2 }
                        End: true
                  Next: MergeGroup
                MergeGroup:
                  Type: Task
                  Resource: arn:aws:states:::lambda:invoke
                  Parameters:
                    FunctionName: "${Worker}"
                    Payload: { function: merge, request: { partials.$: "$", keepPartial: true } }
                  OutputPath: "$.Payload"
                  Retry:
                    - { ErrorEquals: [Lambda.TooManyRequestsException, Lambda.ServiceException, Lambda.SdkClientException, Lambda.AWSLambdaException], MaxAttempts: 10, JitterStrategy: FULL }
                    - { ErrorEquals: [Lambda.ClientExecutionTimeoutException, Lambda.Unknown, Sandbox.Timedout, Runtime.ExitError], MaxAttempts: 2 }
                  End: true
            Next: Merge
          Merge:
            Type: Task
            Resource: arn:aws:states:::lambda:invoke
            Parameters:
              FunctionName: "${Worker}"
              Payload: { function: merge, request: { partials.$: "$" } }
            OutputPath: "$.Payload"
            Retry:
              - { ErrorEquals: [Lambda.TooManyRequestsException, Lambda.ServiceException, Lambda.SdkClientException, Lambda.AWSLambdaException], MaxAttempts: 10, JitterStrategy: FULL }
              - { ErrorEquals: [Lambda.ClientExecutionTimeoutException, Lambda.Unknown, Sandbox.Timedout, Runtime.ExitError], MaxAttempts: 2 }
            End: true

Outputs:
  Url:
    Value: { "Fn::GetAtt": [PortalUrl, FunctionUrl] }
  WorkerFunction:
    Value: { Ref: Worker }
  FanOutStateMachine:
    Value: { Ref: FanOut }
